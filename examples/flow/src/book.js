// @flow strict

export type Book = {|
  +title: string,
  +pages: number,
  author: ?string,
|};

export type Entry = {|
  ...Book,
  pagesRead: number,
|};

export function describe(book: Book): string {
  return book.author == null ? book.title : `${book.title}, by ${book.author}`;
}
