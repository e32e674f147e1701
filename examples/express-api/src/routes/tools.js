const { Router } = require('express');
const { HttpError } = require('../middleware/errors');

function memberOf(req) {
  if (!req.member) throw new HttpError(401, 'members only');
  return req.member;
}

module.exports = function toolRoutes(shed) {
  const router = Router();

  router.get('/', (req, res) => {
    res.json(shed.search(String(req.query.q || '')));
  });

  router.post('/:id/loan', (req, res) => {
    res.status(201).json(shed.lend(Number(req.params.id), memberOf(req), req.body.note));
  });

  router.delete('/:id/loan', (req, res) => {
    shed.takeBack(Number(req.params.id), memberOf(req));
    res.sendStatus(204);
  });

  return router;
};
