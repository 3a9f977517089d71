using System.Runtime.CompilerServices;
using CsCheck;
using Rulec.Tests.Support;

namespace Rulec.Tests.Api;

internal sealed class ValueTests
{
    [Test]
    public void AValueIsSixteenBytes() => Assert.That(Unsafe.SizeOf<Value>(), Is.EqualTo(16));

    [Test]
    public void JsonKeepsItsKindsAndOrder()
    {
        const string Json = """{"z":1,"a":1.0,"big":18446744073709551615,"list":[true,null,"é\n"],"map":{}}""";

        Assert.That(Context.FromJson(Json).Event.ToString(), Is.EqualTo(Json));
    }

    [Test]
    public void EqualityCountsKindsButNotTheOrderOfKeys()
    {
        Value first = new ValueMap { ["a"] = 1, ["b"] = "x" };
        Value reordered = new ValueMap { ["b"] = "x", ["a"] = 1 };

        Assert.That((first == reordered, first.GetHashCode() == reordered.GetHashCode()), Is.EqualTo((true, true)));
        Assert.That(first == new ValueMap { ["a"] = 1.0, ["b"] = "x" }, Is.False);
    }

    [Test]
    public void ATimeIsWrittenToTheNanosecond() =>
        Assert.That(Value.FromTime(-1).ToString(), Is.EqualTo("\"1969-12-31T23:59:59.999999999Z\""));

    [Test]
    public void AMapAgreesWithAnOrderedDictionary()
    {
        // Enough names to pass the size at which a map starts to hash.
        FieldKey[] keys = [.. Enumerable.Range(0, 60).Select(number => new FieldKey($"key{number}"))];
        Gen.Select(Gen.Int[0, keys.Length - 1], Gen.Int[0, 3]).Array[0, 300].Check(100, steps =>
        {
            ValueMap map = [];
            OrderedDictionary<string, Value> model = [];
            foreach ((int number, int action) in steps)
            {
                FieldKey key = keys[number];
                if (action == 0)
                {
                    Assert.That(map.Remove(key.Name), Is.EqualTo(model.Remove(key.Name)));
                }
                else
                {
                    map[new string(key.Name)] = model[key.Name] = action;
                }

                FieldKey other = keys[number / 2];
                Assert.That(map[other] == model.GetValueOrDefault(other.Name));
            }

            Assert.That(map.SequenceEqual(model));
        });
    }
}
