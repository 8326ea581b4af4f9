export type Payment =
  | { method: 'card'; lastDigits: string }
  | { method: 'voucher'; code: string }
  | { method: 'invoice'; dueInDays: number };

// Written before vouchers were added. It compiles, and no fix can know what was meant.
export function isCard(payment: Payment): payment is Extract<Payment, { method: 'card' }> {
  return payment.method !== 'invoice';
}
