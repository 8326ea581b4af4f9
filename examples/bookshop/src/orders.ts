import { findBook } from './catalogue.js';
import { type Assert, assertNumber, assertString, fail, listOf } from './checks.js';

const assertIsbns = listOf(assertString);
const assertCopies: Assert<string> = assertNumber;

export function parseOrder(isbns: unknown, copies: unknown): { isbns: string[]; copies: number } {
  assertIsbns(isbns);
  assertCopies(copies);
  return { isbns, copies };
}

export function total(isbns: string[]): number {
  const books = isbns.map(findBook).filter(Boolean);
  return books.reduce((sum, book) => sum + book.price, 0);
}

export function priceOf(isbn: string): number {
  const book = findBook(isbn);
  book || fail(`No book has the ISBN ${isbn}`);
  return book.price;
}
