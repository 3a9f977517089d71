using System.Reflection.Emit;
using Rulec.Model;

namespace Rulec.Emit;

internal sealed partial class MethodEmitter
{
    // constants[slot] = recipe; for each recipe
    public void EmitRecipes()
    {
        const int ArrayAndIndex = 2;
        Node[] nodes = [.. constants.Recipes.SelectMany(recipe => recipe.Body.Walk())];
        DeclareVariables(nodes);
        DeclareCaptures(nodes);
        _waiting = ArrayAndIndex;

        // By index, since emitting a recipe may add another.
        for (int index = 0; index < constants.Recipes.Count; index++)
        {
            Recipe recipe = constants.Recipes[index];
            Type type = recipe.Body.Type;
            il.LoadArgument(0);
            il.Load(constants.SlotOf(recipe));
            Emit(new Recover(recipe.Body, Constant.Default(type)) { RecordAs = null });
            if (type.IsValueType)
            {
                il.Emit(OpCodes.Box, type);
            }

            il.Emit(OpCodes.Stelem_Ref);
        }

        il.Emit(OpCodes.Ret);
        EmitFailurePaths();
    }
}
