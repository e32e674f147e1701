// @flow strict

import { describe, type Book, type Entry } from './book';

// Flow asks for no types on a function that is not exported.
function share(part, whole) {
  return Math.round((100 * part) / whole);
}

export class Shelf {
  +entries: Map<string, Entry> = new Map();
  onFinish: ?(Entry) => mixed;

  add(book: Book): void {
    this.entries.set(book.title, { ...book, pagesRead: 0 });
  }

  read(title: string, pages: number): void {
    const entry = this.entries.get(title);
    if (entry === undefined) {
      throw new Error(`not on the shelf: ${title}`);
    }
    entry.pagesRead = Math.min(entry.pages, entry.pagesRead + pages);
    if (entry.pagesRead === entry.pages && this.onFinish) {
      this.onFinish(entry);
    }
  }

  report(): $ReadOnlyArray<string> {
    return Array.from(this.entries.values(), ({ pagesRead, ...book }) => {
      return `${describe(book)}: ${share(pagesRead, book.pages)}%`;
    });
  }
}
