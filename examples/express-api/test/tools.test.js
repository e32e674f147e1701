const request = require('supertest');
const createApp = require('../src/app.js');

describe('the shed', () => {
  let app;

  beforeEach(() => {
    app = createApp();
  });

  function borrow(id, name) {
    return request(app).post(`/tools/${id}/loan`).set('x-member', name).send({ note: ' for the fence ' });
  }

  it('finds tools by a word', async () => {
    const response = await request(app).get('/tools?q=DRILL');
    expect(response.body).toEqual([{ id: 1, name: 'Cordless drill', days: 3 }]);
  });

  it('lends only to members', async () => {
    const response = await request(app).post('/tools/1/loan');
    expect(response.status).toBe(401);
  });

  it('lends a tool once', async () => {
    expect((await borrow(2, 'flat 4')).body).toMatchObject({ member: 'flat 4', note: 'for the fence' });
    expect((await borrow(2, 'flat 9')).status).toBe(409);
  });

  it('takes a tool back from its borrower only', async () => {
    await borrow(3, 'flat 4');
    await request(app).delete('/tools/3/loan').set('x-member', 'flat 9').expect(403);
    await request(app).delete('/tools/3/loan').set('x-member', 'flat 4').expect(204);
  });
});
