// Parsers for options that take a number.
import { InvalidArgumentError } from 'commander';

type Parser = (text: string) => number;

function numberThat(fits: (value: number) => boolean, expected: string): Parser {
  return (text) => {
    if (text.trim() === '' || !fits(Number(text))) throw new InvalidArgumentError(`It must be ${expected}.`);
    return Number(text);
  };
}

export const positive = numberThat((value) => value > 0 && Number.isFinite(value), 'a number above 0');

export function whole(min: number, max: number): Parser {
  return numberThat(
    (value) => Number.isInteger(value) && value >= min && value <= max,
    `a whole number from ${min} to ${max}`,
  );
}
