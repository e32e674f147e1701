const createApp = require('./app');

const port = Number(process.env.PORT || 3000);

createApp().listen(port, '127.0.0.1', () => {
  console.log(`The shed is open on port ${port}`);
});
