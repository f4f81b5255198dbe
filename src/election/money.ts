// Amounts of money as people type and read them: `€12,500`, `12 500,00 zł`, `12'500`, `£1.2k`.

import { InputError, quote } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import { type Numeric, Rational } from "./rational.ts";
import { grouped } from "./words.ts";

/** What stands before the cents. The other sign, a space or an apostrophe may group thousands. */
export type DecimalMark = "." | ",";

const MARKS: readonly DecimalMark[] = [".", ","];

/** These have three decimals, so their name does not settle what `12.500` means. */
const DINARS = /^(BHD|IQD|JOD|KWD|LYD|OMR|TND)$/i;
const CODES = "AED|ARS|AUD|BAM|BGN|BHD|BRL|CAD|CHF|CLP|CNY|COP|CZK|DKK|EGP|EUR|GBP|GEL|HKD|HRK|" +
  "HUF|IDR|ILS|INR|IQD|ISK|JOD|JPY|KES|KRW|KWD|KZT|LYD|MAD|MDL|MKD|MXN|MYR|NGN|NOK|NZD|OMR|PEN|" +
  "PHP|PKR|PLN|RON|RSD|RUB|SAR|SEK|SGD|THB|TND|TRY|TWD|UAH|USD|UYU|VND|XAF|XOF|ZAR";
const WORDS = "[Ee]ur(?:os?)?|[Dd]ollars?|[Pp]ounds?|[Pp]esos?|pln|usd|gbp|chf|z[łl]|Z[łl]|[Kk]r|" +
  "K[čc]|Ft|S?Fr|[Ll]ei|Rs|Rp|TL|лв|руб|грн|円|元|원";
const CURRENCY = String.raw`(?:[A-Z]{1,2}(?=\$))?\p{Sc}|(?:${CODES}|${WORDS})\.?(?!\p{L})`;
const THOUSAND = "[kK]|thousand|tys|Tsd", MILLION = "[mM]|million|mln|[Mm]io|mn";
const NUMBER = String.raw`\d+(?:[.,'’ ]\d+)*|[.,]\d+`;
/** What may follow the digits: a dash in place of the cents, as in `500,-`, and a multiplier. */
const SUFFIX = String.raw`(?:[.,][-–—]{1,2})?(?: ?(?:(${THOUSAND})|(${MILLION}))\.?(?!\p{L}))?`;

// Most counts meet no typed amount, so the patterns are compiled on first use.
let wholeAmount: RegExp | undefined, amountInText: RegExp | undefined;

/** A typed amount, whose decimal mark may still be open. */
interface TypedAmount {
  /** Its value under each decimal mark with which it makes sense. */
  readonly values: Partial<Record<DecimalMark, Rational>>;
  readonly digits: string;
  readonly currency?: string;
  /** Whether it ends in a multiplier, such as `k`. */
  readonly isScaled: boolean;
}

/** Why an amount cannot be read. */
export interface AmountFault {
  readonly index: number;
  /** Continues a sentence about the amount: "is negative". */
  readonly problem: string;
  /** Where only the decimal mark is open: what the amount is under each. */
  readonly readings?: readonly { readonly mark: DecimalMark; readonly amount: Rational }[];
}

export interface Amounts {
  /** Each amount, or undefined where it cannot be read. */
  readonly amounts: readonly (Rational | undefined)[];
  readonly currency?: string;
  /** The fault of the first amount that cannot be read. */
  readonly fault?: AmountFault;
}

/** Reads a column of amounts, all with one decimal mark. The column settles it, unless it is given. */
export function parseAmounts(texts: readonly string[], decimalMark?: DecimalMark): Amounts {
  const typed = texts.map(typedAmountOf), mark = decimalMark ?? decimalMarkOf(typed);
  const currency = typed.find((each) => each?.currency)?.currency;
  let fault: AmountFault | undefined;
  const amounts = typed.map((each, index) => {
    const refuse = (problem: string, readings?: AmountFault["readings"]): undefined =>
      void (fault ??= { index, problem, readings });
    if (texts[index].trim() === "") return refuse("is missing");
    const is = `is ${quote(texts[index].trim())}`;
    if (!each) return refuse(`${is}, which is not an amount such as 1200 or €1,200.50`);
    if (each.currency && !areOneCurrency(each.currency, currency!)) {
      return refuse(`${is}, but others are in ${currency}`);
    }
    if (!mark && isAmbiguous(each)) {
      const readings = MARKS.map((mark) => ({ mark, amount: each.values[mark]! }));
      const either = readings.map(({ amount }) => exactDecimal(amount)).join(" or ");
      return refuse(`${is}, which could be ${either}`, readings);
    }
    const amount = each.values[mark ?? "."];
    if (!amount) return refuse(`${is}, but the decimal mark of the amounts is "${mark}"`);
    return amount.numerator < 0n ? refuse(`${is}, which is negative`) : amount;
  });
  return { amounts, currency, fault };
}

/**
 * Reads one amount, such as a budget. The product prints twenty thousand as `20,000`, so it reads
 * that back; `20.000` is refused as ambiguous.
 */
export function parseAmount(value: Numeric): Rational {
  const text = typeof value === "string" ? value : String(Rational.from(value));
  const hasEnglishThousands = /^\s*[1-9]\d{0,2},\d{3}\s*$/.test(text);
  const { amounts: [amount], fault } = parseAmounts([text], hasEnglishThousands ? "." : undefined);
  if (amount) return amount;
  const advice = fault!.readings ? "; write it as one of those" : "";
  throw new InputError(`the amount ${fault!.problem}${advice}`);
}

/** Whether the text is an amount and nothing else. A bare number is one. */
export function isAmount(text: string): boolean {
  return typedAmountOf(text) !== undefined;
}

/** Whether the text is an amount that names its currency. */
export function hasCurrency(text: string): boolean {
  return typedAmountOf(text)?.currency !== undefined;
}

/** The amounts with a currency that stand anywhere in the text, as in `Pond (€5,000)`. */
export function amountsIn(text: string): string[] {
  // After a currency, a space groups thousands only before three digits: "£500 2nd phase".
  const number = String.raw`\d+(?:[.,'’]\d+|\s\d{3}(?!\d))*`;
  const spaced = String.raw`\d{1,3}(?:\s\d{3})+(?:[.,]\d+)?|\d+(?:[.,'’]\d+)*`;
  amountInText ??= new RegExp(
    String.raw`(?<![\p{L}\d])(?:(?<=[(\[])[-−])?(?:(?:${CURRENCY})\s?-?${number}${SUFFIX}|` +
      String.raw`(?:${spaced})${SUFFIX}\s?(?:${CURRENCY})(?!\d))`,
    "gu",
  );
  return text.match(amountInText) ?? [];
}

/** The currency that a heading names, as in `Cost (€)`. */
export function currencyIn(text: string): string | undefined {
  return new RegExp(String.raw`(?<!\p{L})k?(${CURRENCY})`, "u").exec(text)?.[1].replace(/\.$/, "");
}

/**
 * `€12,500`, `2,500.50 zł` or `12,500`. An amount whose decimals do not end, such as a third of a
 * budget, is rounded and says so: `about €333.33`.
 */
export function formatAmount(value: Numeric, currency?: string): string {
  const amount = Rational.from(value), isNegative = amount.numerator < 0n;
  const size = isNegative ? Rational.ZERO.subtract(amount) : amount, exact = exactDecimal(size);
  const isExact = exact !== undefined && !/\.\d{5}/.test(exact);
  // Cents will do, unless they would show nothing of a small amount.
  const zeros = size.numerator === 0n ? 0 : String(size.denominator / size.numerator).length - 1;
  const decimal = isExact ? exact.replace(/\.\d$/, "$&0") : size.toFixed(2 + zeros);
  const digits = grouped(decimal);
  const text = !currency
    ? digits
    : /[$£€¥₹₩₪₦₱₺]$/.test(currency)
    ? currency + digits
    : `${digits} ${currency}`;
  return `${isExact ? "" : "about "}${isNegative ? "-" : ""}${text}`;
}

/** The number as a decimal, if it has one that ends. */
export function exactDecimal(value: Rational): string | undefined {
  let rest = value.denominator, places = 0;
  for (; rest % 2n === 0n || rest % 5n === 0n; places++) {
    if (rest % 2n === 0n) rest /= 2n;
    if (rest % 5n === 0n) rest /= 5n;
  }
  return rest === 1n ? value.toFixed(places) : undefined;
}

/** Each row is one currency under several names. `$` and `kr` stand for several. */
const SAME_CURRENCY = [
  /^(€|eur(os?)?)$/,
  /^(£|gbp|pounds?)$/,
  /^(z[łl]|pln)$/,
  /^(s?fr|chf)$/,
  /^(k[čc]|czk)$/,
  /^(ft|huf)$/,
  /^(\$|dollars?|us\$|usd)$/,
  /^(\$|dollars?|ca?\$|cad)$/,
  /^(\$|dollars?|au?\$|aud)$/,
  /^(kr|sek)$/,
  /^(kr|nok)$/,
  /^(kr|dkk)$/,
];

export function areOneCurrency(one: string, other: string): boolean {
  const [a, b] = [one.toLowerCase(), other.toLowerCase()];
  if (a === b || SAME_CURRENCY.some((names) => names.test(a) && names.test(b))) return true;
  // The table is not complete: `¥` may well be `JPY`, and `$` be `MXN`.
  const mayBeAny = (name: string): boolean =>
    /^(\$|kr|dollars?|pesos?)$/.test(name) || !isKnown(name) && !isCode(name);
  return mayBeAny(a) && isCode(b) && !isKnown(b) || mayBeAny(b) && isCode(a) && !isKnown(a);
}

function isCode(name: string): boolean {
  return /^[a-z]{3}$/.test(name);
}

function isKnown(name: string): boolean {
  return SAME_CURRENCY.some((names) => names.test(name));
}

function typedAmountOf(cell: string): TypedAmount | undefined {
  if (!/[\d０-９]/.test(cell) || cell.length > 2 * LIMITS.digits) return undefined;
  const text = cell.replace(/\p{Cf}/gu, "").replace(/\s+/g, " ").trim()
    .replace(/[，．０-９]/g, (fullWidth) => fullWidth.normalize("NFKC"));
  wholeAmount ??= new RegExp(
    String.raw`^([-−])? ?(${CURRENCY})? ?([-−])?(\d+/\d+|\d+(?:\.\d+)?[eE][+-]?\d+|${NUMBER})` +
      `${SUFFIX} ?(${CURRENCY})?$`,
    "u",
  );
  const match = wholeAmount.exec(text);
  if (!match) return undefined;
  const [, minus, before, innerMinus, digits, thousand, million, after] = match;
  const factor = (minus ?? innerMinus ? -1n : 1n) * (thousand ? 1000n : million ? 1000000n : 1n);
  const values: TypedAmount["values"] = {};
  for (const mark of MARKS) values[mark] = valueOf(digits, mark)?.multiply(new Rational(factor));
  const currency = (before ?? after)?.replace(/\.$/, ""), isScaled = Boolean(thousand ?? million);
  return values["."] ?? values[","] ? { values, digits, currency, isScaled } : undefined;
}

/** Thousands are grouped by one sign throughout, in threes or, as in India, in twos and a three. */
const WHOLE_PART = /^(\d*|[1-9]\d{0,2}(\D)(\d{3}\2)*\d{3}|[1-9]\d?,(\d\d,)+\d{3})$/;

function valueOf(digits: string, mark: DecimalMark): Rational | undefined {
  const [whole, decimals = "", extra] = digits.split(mark);
  const isTyped = extra === undefined && WHOLE_PART.test(whole) && /^\d*$/.test(decimals);
  if (!isTyped && !/[/e]/i.test(digits)) return undefined;
  try {
    return Rational.from(isTyped ? `${whole.replace(/\D/g, "")}.${decimals}` : digits);
  } catch {
    // It divides by zero, or passes the limit on digits.
    return undefined;
  }
}

function isAmbiguous({ values: { ".": one, ",": other } }: TypedAmount): boolean {
  return one !== undefined && other !== undefined && one.compare(other) !== 0;
}

/** The mark that the amounts show, if they show one. */
function decimalMarkOf(column: readonly (TypedAmount | undefined)[]): DecimalMark | undefined {
  const typed = column.filter((each) => each !== undefined);
  const telling = typed.find(({ values }) => !values["."] || !values[","]);
  if (telling) return telling.values["."] ? "." : ",";
  // What is still open has one sign, with three digits after it. Are those decimals?
  const open = typed.filter(isAmbiguous), sign = open[0]?.digits.at(-4);
  if (!sign || open.some(({ digits, isScaled }) => isScaled || digits.at(-4) !== sign)) return;
  const hasCents = typed.some(({ currency }) => currency && !DINARS.test(currency));
  // If 12.500 meant 12.5, then 800 in the same column would be written 800.000.
  const isUnevenlyPadded = open.some(({ digits }) => digits.endsWith("0")) &&
    typed.some(({ digits }) => /^[1-9]\d{0,2}$/.test(digits));
  if (hasCents || isUnevenlyPadded) return sign === "." ? "," : ".";
}
