const assert = require("node:assert/strict");
const express = require("./index.js");

const app = express();
const router = express.Router();
router.post("/:id", (req, res) => res.status(201).json({ id: req.params.id, ...req.query, ...req.body }));
app.use(express.json(), router);
const server = app.listen(0, "127.0.0.1", async () => {
  const reply = await fetch(`http://127.0.0.1:${server.address().port}/7?size=2`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: '{"on":true}',
  });
  assert.deepEqual([reply.status, await reply.json()], [201, { id: "7", size: "2", on: true }]);
  server.close();
  server.closeAllConnections();
});
