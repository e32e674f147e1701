class HttpError extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

exports.HttpError = HttpError;

// Express knows an error handler by its four parameters.
exports.handleErrors = function (error, req, res, next) {
  if (!(error instanceof HttpError)) return next(error);
  res.status(error.status).json({ error: error.message });
};
