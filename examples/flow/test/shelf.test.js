import { Shelf } from '../src/shelf';

test('reports how far each book is read', () => {
  const shelf = new Shelf();
  shelf.add({ title: 'Emma', pages: 400, author: 'Jane Austen' });
  shelf.read('Emma', 100);
  expect(shelf.report()).toEqual(['Emma, by Jane Austen: 25%']);
});

test('tells when a book is finished', () => {
  const finished = [];
  const shelf = new Shelf();
  shelf.onFinish = (entry) => finished.push(entry.title);
  shelf.add({ title: 'Beowulf', pages: 120, author: null });
  shelf.read('Beowulf', 200);
  expect(finished).toEqual(['Beowulf']);
});
