import type { Book } from './catalogue.js';

export function bestOffer(books: Book[]): string {
  let cheapest: Book | null = null;
  books.forEach((book) => {
    if (!cheapest || book.price < cheapest.price) cheapest = book;
  });
  return cheapest ? `${cheapest.title}, for ${cheapest.price}` : 'No offers today';
}
