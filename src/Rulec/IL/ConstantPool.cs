using System.Reflection;
using System.Reflection.Emit;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Operations;

namespace Rulec.IL;

/// <summary>
/// The layout of the <c>object[]</c> that every emitted method takes first: the rule's host, then what each recipe
/// makes. A recipe comes after those that it uses.
/// </summary>
internal sealed class ConstantPool
{
    public const int HostSlot = 0;

    private readonly Dictionary<Recipe, int> _slots = [];
    private readonly List<Recipe> _recipes = [];
    private readonly Dictionary<SourceText, Recipe> _sources = [];

    public IReadOnlyList<Recipe> Recipes => _recipes;

    /// <summary>The emitted matchers to attach to the patterns that are passed to functions.</summary>
    public Dictionary<Recipe, MethodInfo> Matchers { get; } = [];

    /// <summary>The routines that have a method so far.</summary>
    public Dictionary<Routine, MethodInfo> Routines { get; } = [];

    /// <summary>The length of the array.</summary>
    public int Size => _recipes.Count + 1;

    public static void LoadHost(ILWriter il) => LoadSlot(il, HostSlot);

    public int SlotOf(Recipe recipe)
    {
        if (!_slots.TryGetValue(recipe, out int slot))
        {
            foreach (Prepared ingredient in recipe.Body.Walk().OfType<Prepared>())
            {
                SlotOf(ingredient.Recipe);
            }

            slot = _slots[recipe] = Size;
            _recipes.Add(recipe);
        }

        return slot;
    }

    /// <summary>Pushes what a recipe made.</summary>
    public void Load(ILWriter il, Recipe recipe)
    {
        // The slot's type is known, so a reference needs no cast.
        LoadSlot(il, SlotOf(recipe));
        if (recipe.Body.Type.IsValueType)
        {
            il.Emit(OpCodes.Unbox_Any, recipe.Body.Type);
        }
    }

    /// <summary>Pushes the text of a rule, in the form that <see cref="Failures.Record"/> takes.</summary>
    public void Load(ILWriter il, SourceText source) => Load(il, RecipeOf(source));

    /// <summary>A tree that makes a source, given one that makes the source of its caller.</summary>
    public static Node Create(SourceText source, Func<SourceText, Node> createCaller)
    {
        Node[] file = [Constant.Of(source.Text), Constant.Of(source.FileName)];
        return source.Call is (SourceText caller, int start, int length)
            ? Call.To(
                typeof(Failures),
                nameof(Failures.CreateCalledSource),
                [.. file, createCaller(caller), Constant.Of(start), Constant.Of(length)])
            : Call.To(typeof(Failures), nameof(Failures.CreateSource), file);
    }

    private Recipe RecipeOf(SourceText source)
    {
        if (!_sources.TryGetValue(source, out Recipe? recipe))
        {
            recipe = _sources[source] = new Recipe(Create(source, caller => new Prepared(RecipeOf(caller))));
        }

        return recipe;
    }

    private static void LoadSlot(ILWriter il, int slot)
    {
        il.LoadArgument(0);
        il.Load(slot);
        il.Emit(OpCodes.Ldelem_Ref);
    }
}
