// The clients' buckets of tokens, which bound the retrials that follow failures.
import { BudgetKind, Param } from "../layout";
import { Sum } from "../tally";
import { Customer } from "./customers";
import { real, whole } from "./params";
import { add } from "./state";

@unmanaged
class Budget {
  /** By client, the tokens that its bucket lacks. */
  private spent: StaticArray<f64>;

  clear(): void {
    this.spent = new StaticArray<f64>(whole(Param.clients));
  }

  /** Takes tokens out of a bucket or puts them in, as far as it allows. */
  private spend(customer: Customer, amount: f64): void {
    const before = this.spent[customer.client];
    const after = min(max(before + amount, 0), real(Param.tokens));
    this.spent[customer.client] = after;
    add(Sum.tokensSpent, (after - before) / real(Param.tokenCost));
  }

  /** One of the customer's attempts has failed. */
  @inline
  noteFailure(customer: Customer): void {
    if (whole(Param.budget) === BudgetKind.grpc) this.spend(customer, real(Param.tokenCost));
  }

  @inline
  noteSuccess(customer: Customer): void {
    if (whole(Param.budget) !== BudgetKind.none) this.spend(customer, -real(Param.tokenRefill));
  }

  /** Whether the customer may retry, which is then paid for. Every other rule must have allowed it. */
  @inline
  grants(customer: Customer): bool {
    return whole(Param.budget) === BudgetKind.none || this.pay(customer);
  }

  private pay(customer: Customer): bool {
    const left = real(Param.tokens) - this.spent[customer.client];
    if (whole(Param.budget) === BudgetKind.grpc) return 2 * left > real(Param.tokens);
    if (left < real(Param.tokenCost)) return false;
    this.spend(customer, real(Param.tokenCost));
    return true;
  }
}

export const budget = changetype<Budget>(memory.data(offsetof<Budget>(), 8));
