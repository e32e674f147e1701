const express = require('express');
const identify = require('./middleware/identify');
const { handleErrors } = require('./middleware/errors');
const toolRoutes = require('./routes/tools');
const Shed = require('./shed');

function createApp() {
  const app = express();
  app.use(express.json());
  app.use(identify);
  app.use('/tools', toolRoutes(new Shed()));
  app.use(handleErrors);
  return app;
}

module.exports = createApp;
