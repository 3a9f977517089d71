using System.Reflection;
using Rulec.Model;

namespace Rulec.Emit;

/// <summary>The methods of a rule, each <c>static T Run(object[] constants, Context context)</c>.</summary>
internal sealed record EmittedRule(ConstantPool Constants, MethodInfo? Predicate, MethodInfo? Evaluator, MethodInfo? Mutator)
{
    public static EmittedRule Emit(RuleProgram program, IMethodHost host)
    {
        var constants = new ConstantPool();
        var matchers = new MatcherMethods(host, constants);
        MethodInfo? predicate = EmitBody("Predicate", program.Predicate);
        MethodInfo? evaluator = EmitBody("Evaluator", program.Evaluator);
        MethodInfo? mutator = EmitBody("Mutator", program.Mutator);
        return new EmittedRule(constants, predicate, evaluator, mutator);

        MethodInfo? EmitBody(string name, Node? body)
        {
            if (body is null)
            {
                return null;
            }

            ILWriter il = host.Define(name, body.Type, [typeof(object[]), typeof(Context)]);
            new MethodEmitter(il, constants, matchers).EmitBody(body);
            return il.Method;
        }
    }
}
