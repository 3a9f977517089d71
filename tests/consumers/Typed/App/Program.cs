using App;
using Model;

var order = new Order { Total = 250, Buyer = new Buyer(Tier.Gold), Lines = { new Line("tea", 2) } };
order.Labels["gift"] = true;
Func<Order, bool> isLarge = Rules.IsLarge.Predicate;
int[] matches = new int[Rules.Reviews.Names.Count];

Console.WriteLine($"{isLarge(order)} {Rules.Reviews.Match(order, matches)}");
Rules.Discount.Mutator(order);
Console.WriteLine(Rules.Whole.Evaluator(order));
