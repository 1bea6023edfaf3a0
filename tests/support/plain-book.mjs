// The book worked out naively from its rules, sharing nothing with the core but value dates.
// It knows only the seeded books' instruments, in weeks without a Russian holiday, and needs every price.
import DecimalJs from "decimal.js";

export const Decimal = DecimalJs.clone({ precision: 60, rounding: DecimalJs.ROUND_HALF_UP });
const ZERO = new Decimal(0);
export const sum = (amounts) => amounts.reduce((total, amount) => total.plus(amount ?? 0), ZERO);
const sumOf = (rows, field) => sum(rows.map((row) => row[field]));
// The first rounding restores an exact half kopeck that is a sum of recurring fractions.
const kopecks = (amount) => amount.toDP(40).toDP(2);

const OUNCE = "31.1034768";
const MOSCOW = {
  SiZ6: { asset: "USD", lot: 1000, tick: "1", tickValue: "1" },
  CRZ6: { asset: "CNY", lot: 1000, tick: "0.001", tickValue: "1" },
  GDZ6: { asset: "GLD", lot: 1, grams: OUNCE, tick: "0.1", tickValue: "0.1", inDollars: true },
  EDZ6: { asset: "EUR", lot: 1000, tick: "0.0001", tickValue: "0.1", inDollars: true },
  USDRUBF: { asset: "USD", lot: 1000, tick: "0.01", tickValue: "10", perpetual: true },
};
const SPB_EXPIRY = { USD1RUB17Z26: "2026-12-17", USD1RUB22V26: "2026-10-22" };
const isSwap = (code) => code.startsWith("CNY_");
const pairOf = (code) => (isSwap(code) ? ["CNY", "RUB"] : [code.slice(0, 3), code.slice(3, 6)]);
const isDeal = (code) => !MOSCOW[code] && !SPB_EXPIRY[code];
export const instrumentOf = (code) => (isDeal(code) ? pairOf(code).join("/") : code);
const quoteUnit = (currency) => (currency === "KZT" ? 100 : 1);
const signed = ({ side, quantity }) => new Decimal(quantity).times(side.startsWith("buy") ? 1 : -1);

const DAY = 86_400_000;
export const addDays = (day, count) => new Date(Date.parse(day) + count * DAY).toISOString().slice(0, 10);
const daysBetween = (first, last) => (Date.parse(last) - Date.parse(first)) / DAY;
const isWeekday = (day) => new Date(day).getUTCDay() % 6 !== 0;
const lastWeekday = (day) => (isWeekday(day) ? day : lastWeekday(addDays(day, -1)));
const nextWeekday = (day) => (isWeekday(addDays(day, 1)) ? addDays(day, 1) : nextWeekday(addDays(day, 1)));
export const weekdays = (first, last) =>
  Array.from({ length: daysBetween(first, last) + 1 }, (_, n) => addDays(first, n)).filter(isWeekday);

function groups(rows, keyOf) {
  const keys = [...new Set(rows.map(keyOf))];
  return keys.map((key) => rows.filter((row) => keyOf(row) === key));
}

const pricesOn = (world, day) => world.prices[lastWeekday(day)];
const priceOf = (world, code, day) => new Decimal(pricesOn(world, day)[code]);

function atSpot(world, amount, currency, day) {
  if (currency === "RUB" || amount.isZero()) return amount;
  const prices = pricesOn(world, day);
  return amount.times(prices[`${currency}RUB_TOM`] ?? prices[`${currency}/RUB`]).div(quoteUnit(currency));
}

function legsOf(world, deal) {
  const [base, quote] = pairOf(deal.contract);
  const chosen = deal.contract.endsWith("LTV") ? { valueDate: deal.valueDate } : {};
  const { near, far } = world.valueDates({ code: deal.contract, tradeDate: deal.date, ...chosen });
  const leg = (date, baseAmount, rate) => {
    const quoteAmount = kopecks(baseAmount.neg().times(rate).div(quoteUnit(base)));
    return { date, base, baseAmount, quote, quoteAmount };
  };
  if (!isSwap(deal.contract)) return [leg(near, signed(deal), deal.price)];
  const farRate = sum([deal.baseRate, deal.price]);
  return [leg(near, signed(deal), deal.baseRate), leg(far, signed(deal).neg(), farRate)];
}

function earned(amount, first, last, day) {
  const days = daysBetween(first, last);
  return amount.times(Decimal.min(Math.max(daysBetween(first, day), 0), days)).div(days);
}

function dealResult(world, deal, day) {
  const [near, far] = legsOf(world, deal);
  if (far) return { carry: earned(near.quoteAmount.plus(far.quoteAmount), near.date, far.date, day) };
  const baseOn = (date) => atSpot(world, near.baseAmount, near.base, date);
  if (!deal.contract.endsWith("LTV")) {
    return { price: baseOn(day).plus(atSpot(world, near.quoteAmount, near.quote, day)) };
  }
  const premium = baseOn(deal.date).plus(near.quoteAmount);
  return { price: baseOn(day).minus(baseOn(deal.date)), carry: earned(premium, deal.date, near.date, day) };
}

// Each `...Through` gives one owner's instrument at a day's end: what it has made, holds and pays.
function dealsThrough(world, deals, day) {
  const results = deals.map((deal) => dealResult(world, deal, day));
  const flows = deals
    .flatMap((deal) => legsOf(world, deal))
    .flatMap(({ date, base, baseAmount, quote, quoteAmount }) => [
      { date, kind: "delivery", currency: base, amount: baseAmount },
      { date, kind: "delivery", currency: quote, amount: quoteAmount },
    ]);
  return { price: sumOf(results, "price"), carry: sumOf(results, "carry"), flows, futures: [] };
}

function contractValue(world, code, price, day) {
  const { tick, tickValue, inDollars } = MOSCOW[code];
  const roubles = new Decimal(tickValue).times(inDollars ? priceOf(world, "USD/RUB", day) : 1).toDP(5);
  return kopecks(roubles.div(tick).toDP(5).times(price));
}

function oneContractsDay(world, code, fromPrice, day) {
  const { tick, tickValue, lot, perpetual } = MOSCOW[code];
  const settlement = priceOf(world, code, day);
  if (!perpetual) {
    const value = (price) => contractValue(world, code, price, day);
    return { amount: value(settlement).minus(value(fromPrice)), funding: ZERO };
  }
  const move = settlement.minus(fromPrice).times(tickValue).div(tick);
  const amount = kopecks(move.minus(new Decimal(pricesOn(world, day).swapRate).times(lot)));
  return { amount, funding: amount.minus(kopecks(move)) };
}

const margin = (date, amount) => ({ date, kind: "margin", currency: "RUB", amount });

function moscowThrough(world, code, trades, opening, day) {
  let held = new Decimal(opening?.quantity ?? 0);
  let carry = ZERO;
  const flows = [];
  for (const date of weekdays(world.firstDay, day)) {
    const marked = trades.filter((trade) => trade.date === date).map((trade) => [signed(trade), trade.price]);
    if (!held.isZero()) marked.push([held, priceOf(world, code, addDays(date, -1))]);
    for (const [quantity, price] of marked) {
      const { amount, funding } = oneContractsDay(world, code, price, date);
      flows.push(margin(nextWeekday(date), amount.times(quantity)));
      carry = carry.plus(funding.times(quantity));
    }
    held = sum(marked.map(([quantity]) => quantity));
  }
  const futures = held.isZero() ? [] : moscowSides(world, code, held, day);
  return { price: sumOf(flows, "amount").minus(carry), carry, flows, futures };
}

function moscowSides(world, code, held, day) {
  const { asset, lot, grams = 1, inDollars } = MOSCOW[code];
  const price = priceOf(world, code, day);
  const value = contractValue(world, code, price, day).times(held);
  const long = { asset, futures: held.times(lot).times(grams), value, called: value };
  const dollars = held.times(lot).times(price).neg();
  const short = { asset: "USD", futures: dollars, value: value.neg(), called: value.neg() };
  return inDollars ? [long, short] : [long];
}

// An SPB tick is worth its own size, so a contract's price is its value in roubles.
function spbThrough(world, code, trades, opening, day) {
  let held = new Decimal(opening?.quantity ?? 0);
  let average = new Decimal(opening?.averagePrice ?? 0);
  const unrealised = (date) => (held.isZero() ? ZERO : priceOf(world, code, date).minus(average).times(held));
  const beforeTheBook = unrealised(addDays(world.firstDay, -1));
  const flows = [];
  for (const ofOneDay of groups(trades, ({ date }) => date)) {
    let realised = ZERO;
    for (const trade of ofOneDay) {
      const quantity = signed(trade);
      const closes = held.times(quantity).lt(0);
      const closed = closes ? Decimal.min(held.abs(), quantity.abs()).times(Decimal.sign(held)) : ZERO;
      realised = realised.plus(closed.times(new Decimal(trade.price).minus(average)).toDP(6));
      const [kept, opened] = [held.minus(closed), quantity.plus(closed)];
      held = kept.plus(opened);
      if (!opened.isZero()) average = kept.times(average).plus(opened.times(trade.price)).div(held).toDP(6);
    }
    flows.push(margin(ofOneDay[0].date, kopecks(realised)));
  }
  if (day >= SPB_EXPIRY[code]) {
    const final = new Decimal(world.settlementPrices[code]).minus(average).times(held);
    flows.push(margin(nextWeekday(SPB_EXPIRY[code]), kopecks(final)));
    held = ZERO;
  }
  const price = sumOf(flows, "amount").plus(unrealised(day)).minus(beforeTheBook);
  if (held.isZero()) return { price, carry: ZERO, flows, futures: [] };
  const futures = [{ asset: "USD", futures: held, value: priceOf(world, code, day).times(held) }];
  return { price, carry: ZERO, flows, futures };
}

function balancesThrough(world, balances, day) {
  const moves = balances.map(({ amount, currency, since = world.firstDay }) => {
    const on = (date) => atSpot(world, new Decimal(amount), currency, date);
    return day < since ? ZERO : on(day).minus(on(since));
  });
  const flows = balances.map(({ amount, currency, date = world.firstDay }) => {
    return { date, kind: "balance", currency, amount: new Decimal(amount) };
  });
  return { price: sum(moves), carry: ZERO, flows, futures: [] };
}

function lineThrough(world, { instrument, trades: all, opening, balances }, day) {
  const trades = all.filter(({ date }) => date <= day);
  const fees = trades
    .filter(({ commission }) => commission !== undefined)
    .map(({ date, commission }) => ({
      date: MOSCOW[instrument] ? nextWeekday(date) : date,
      kind: "fee",
      currency: "RUB",
      amount: new Decimal(commission).neg(),
    }));
  let state;
  if (balances.length > 0) state = balancesThrough(world, balances, day);
  else if (MOSCOW[instrument]) state = moscowThrough(world, instrument, trades, opening, day);
  else if (SPB_EXPIRY[instrument]) state = spbThrough(world, instrument, trades, opening, day);
  else state = dealsThrough(world, trades, day);
  return { ...state, fees: sumOf(fees, "amount"), flows: [...state.flows, ...fees] };
}

function resultOf(world, line, from, asOf) {
  const runningTotals = (day) => {
    const { price, carry, fees } = lineThrough(world, line, day);
    return [sum([price, carry, fees]), carry, fees].map(kopecks);
  };
  const before = runningTotals(addDays(from, -1));
  const [total, carry, fees] = runningTotals(asOf).map((end, n) => end.minus(before[n]));
  const trades = line.trades.filter(({ date }) => from <= date && date <= asOf);
  const tradesWithoutFees = trades.filter(({ commission }) => commission === undefined).length;
  const known = trades.length > 0 && tradesWithoutFees === trades.length ? {} : { fees };
  const price = total.minus(carry).minus(fees);
  return { instrument: line.instrument, price, carry, ...known, total, tradesWithoutFees };
}

// Values are left unrounded here, because a shock is rounded only once.
function holdings(world, states, asOf) {
  const legs = states
    .flatMap(({ flows }) => flows)
    .filter(({ currency }) => currency !== "RUB")
    .map(({ date, currency, amount }) => ({
      asset: currency,
      [date <= asOf ? "settled" : "unsettled"]: amount,
      value: atSpot(world, amount, currency, asOf),
    }));
  return [...legs, ...states.flatMap(({ futures }) => futures)];
}

function exposureOf(parts) {
  const [settled, unsettled, futures] = ["settled", "unsettled", "futures"].map((part) => sumOf(parts, part));
  const net = sum([settled, unsettled, futures]);
  return { asset: parts[0].asset, settled, unsettled, futures, net, value: kopecks(sumOf(parts, "value")) };
}

function shockOf(parts, shocks) {
  const effect = (field) =>
    kopecks(sum(parts.map((part) => part[field]?.times(shocks[part.asset] ?? 0).div(100))));
  return { total: effect("value"), margin: effect("called") };
}

function ownersBook(world, entries, { from, asOf, shocks }) {
  const lines = groups(entries, ({ instrument }) => instrument).map((same) => ({
    instrument: same[0].instrument,
    trades: same.flatMap(({ trade }) => trade ?? []),
    balances: same.flatMap(({ balance }) => balance ?? []),
    opening: same.find(({ opening }) => opening)?.opening,
  }));
  const states = lines.map((line) => lineThrough(world, line, asOf));
  const parts = holdings(world, states, asOf);
  const flows = states.flatMap((state) => state.flows);
  const payments = groups(flows, ({ date, currency, kind }) => `${date} ${currency} ${kind}`);
  const earning = lines.filter(({ instrument }) => instrument !== "RUB");
  return {
    exposures: groups(parts, ({ asset }) => asset).map(exposureOf),
    results: earning.map((line) => resultOf(world, line, from, asOf)),
    cash: payments.map((same) => ({ ...same[0], amount: sumOf(same, "amount") })),
    shock: shocks ? [shockOf(parts, shocks)] : [],
  };
}

const written = (row) =>
  Object.fromEntries(Object.entries(row).map(([name, cell]) => [name, cell.toDP ? cell.toFixed() : cell]));

/**
 * `prices[day]` has that day's figures by SECID or SPB code, the indicative rates as "USD/RUB", and the
 * perpetual's `swapRate`. The options are those of `desk.book`, and `valueDates` is the desk's.
 */
export function plainBook(trades, prices, options, valueDates) {
  const moment = ({ date, time }) => `${date} ${time}`;
  const inOrder = trades.toSorted((a, b) => moment(a).localeCompare(moment(b)));
  const { openingDate: firstDay = inOrder[0].date, settlementPrices, shocks } = options;
  const { from = firstDay, asOf = Object.keys(prices).sort().at(-1) } = options;
  const world = { prices, valueDates, firstDay, settlementPrices };
  const entry = (kind) => (item) => ({
    owner: { account: item.account ?? "", client: item.client ?? "" },
    instrument: item.currency ?? instrumentOf(item.contract),
    [kind]: item,
  });
  const entries = [
    ...inOrder.map(entry("trade")),
    ...(options.openingPositions ?? []).map(entry("opening")),
    ...(options.balances ?? []).map(entry("balance")),
  ];
  const book = { exposures: [], results: [], cash: [], shock: [] };
  for (const owned of groups(entries, ({ owner }) => JSON.stringify(owner))) {
    for (const [table, rows] of Object.entries(ownersBook(world, owned, { from, asOf, shocks }))) {
      book[table].push(...rows.map((row) => written({ ...owned[0].owner, ...row })));
    }
  }
  return { asOf, ...book };
}
