// A proxy in front of this server checks the member's card, and passes the name on.
module.exports = function identify(req, res, next) {
  const name = req.get('x-member');
  if (name) req.member = { name: name.trim(), seenAt: new Date() };
  next();
};
