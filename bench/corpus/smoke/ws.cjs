const assert = require("node:assert/strict");
const WebSocket = require("./index.js");

const heard = [];
const server = new WebSocket.Server({ host: "127.0.0.1", port: 0, perMessageDeflate: true }, () => {
  const client = new WebSocket(`ws://127.0.0.1:${server.address().port}`);
  client.on("open", () => client.send("ping".repeat(500)));
  client.on("message", (data) => {
    heard.push(String(data));
    client.close();
    server.close();
  });
});
server.on("connection", (socket) => socket.on("message", (data) => socket.send(`got ${data.length}`)));
process.on("exit", () => assert.deepEqual(heard, ["got 2000"]));
