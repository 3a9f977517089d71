using System.Diagnostics;
using System.Globalization;
using System.Reflection.Emit;
using Rulec.IL;
using Rulec.Model;
using Rulec.Runtime.Errors;

namespace Rulec.Emit;

/// <summary>Writes one tree as the body of <c>static T Run(object[] constants, Context context)</c>.</summary>
internal sealed partial class MethodEmitter(
    IMethodHost host, ILWriter il, ConstantPool constants, MatcherMethods matchers)
{
    private const short ContextArgument = 1;

    private readonly Dictionary<Variable, LocalBuilder> _locals = [];

    /// <summary>How many values lie on the stack waiting for their siblings. A jump out of here pops them.</summary>
    private int _waiting;

    /// <summary>The innermost text around the node being emitted.</summary>
    private SourceSpan _site;

    public void EmitBody(Node body, params IReadOnlyList<Variable> shared)
    {
        Node[] nodes = [.. body.Walk()];
        CopyIn(shared);
        DeclareVariables(nodes);
        DeclareCaptures(nodes);
        Emit(body);
        CopyOut(shared);
        il.Emit(OpCodes.Ret);
        EmitFailurePaths();
    }

    private void DeclareVariables(Node[] nodes)
    {
        foreach (Node node in nodes)
        {
            IReadOnlyList<Variable> variables = node switch
            {
                Load load => [load.Variable],
                Store store => [store.Variable],
                Outlined part => part.Shared,
                _ => [],
            };
            foreach (Variable variable in variables)
            {
                if (!_locals.ContainsKey(variable))
                {
                    _locals[variable] = DeclareZeroed(variable.Type);
                }
            }
        }
    }

    // The JIT drops the store wherever nothing can read it.
    private LocalBuilder DeclareZeroed(Type type)
    {
        LocalBuilder local = il.DeclareLocal(type);
        il.LoadAddress(local);
        il.Emit(OpCodes.Initobj, type);
        return local;
    }

    /// <summary>Pushes the value of a node, or nothing if it is a statement.</summary>
    private void Emit(Node node)
    {
        SourceSpan outer = EnterSite(node);
        switch (node)
        {
            case Constant constant: EmitConstant(constant); break;
            case Prepared prepared: EmitPrepared(prepared); break;
            case Ambient ambient: EmitAmbient(ambient); break;
            case Box box: EmitBox(box); break;
            case Access access: Emit(access.Body); break;
            case Load load: il.Load(_locals[load.Variable]); break;
            case Store store: EmitStore(store); break;
            case NewArray array: EmitArray(array); break;
            case Call call: EmitCall(call); break;
            case Arithmetic arithmetic: EmitArithmetic(arithmetic); break;
            case Compare compare: EmitCompareAsValue(compare); break;
            case Not not: EmitNotAsValue(not); break;
            case Logical logical: EmitLogicalAsValue(logical); break;
            case Block block: EmitBlock(block); break;
            case Conditional conditional: EmitConditional(conditional); break;
            case While loop: EmitWhile(loop); break;
            case Leavable leavable: EmitLeavable(leavable); break;
            case Leave leave: EmitLeave(leave); break;
            case Recover recover: EmitRecover(recover); break;
            case Match match: EmitMatch(match); break;
            case Capture capture: EmitCapture(capture); break;
            case Lookup lookup: EmitLookup(lookup); break;
            case Outlined part: EmitOutlined(part); break;
            case Member member: EmitMember(member); break;
            case ItemArgument: il.LoadArgument(ItemArgumentIndex); break;
            case Invoke invoke: EmitInvoke(invoke.Routine); break;
            default: throw new UnreachableException(node.GetType().Name);
        }

        _site = outer;
    }

    private SourceSpan EnterSite(Node node)
    {
        SourceSpan outer = _site;
        _site = node.Span.IsKnown ? node.Span : outer;
        return outer;
    }

    /// <summary>Pushes several values, for the next instruction to consume.</summary>
    private void EmitOperands(Node[] operands)
    {
        foreach (Node operand in operands)
        {
            Emit(operand);
            _waiting++;
        }

        _waiting -= operands.Length;
    }

    private void EmitConstant(Constant constant)
    {
        switch (constant.Literal)
        {
            case null: EmitDefault(constant.Type); break;
            case long number: il.Load(number); break;
            case double number: il.Load(number); break;
            case string text: il.Load(text); break;
            case var small: il.Load(Convert.ToInt32(small, CultureInfo.InvariantCulture)); break;
        }
    }

    private void EmitDefault(Type type)
    {
        if (!type.IsValueType)
        {
            il.Emit(OpCodes.Ldnull);
        }
        else if (type != typeof(void))
        {
            using ILWriter.Lease temporary = il.Borrow(type);
            il.LoadAddress(temporary.Local);
            il.Emit(OpCodes.Initobj, type);
            il.Load(temporary.Local);
        }
    }

    private void EmitPrepared(Prepared prepared)
    {
        constants.Load(il, prepared.Recipe);
        matchers.AttachWithin(prepared);
    }

    private void EmitAmbient(Ambient ambient)
    {
        if (ambient == Ambient.Host)
        {
            ConstantPool.LoadHost(il);
            return;
        }

        il.LoadArgument(ContextArgument);
        if (ambient == Ambient.Errors)
        {
            il.Call(RuntimeMethods.SinkOf);
        }
    }

    private void EmitBox(Box box)
    {
        Emit(box.Operand);
        il.Call(RuntimeMethods.ToValue(box.Operand.Type));
    }

    private void EmitStore(Store store)
    {
        Emit(store.Operand);
        il.Store(_locals[store.Variable]);
    }

    // new T[] { a, b }
    private void EmitArray(NewArray array)
    {
        const int ArrayTwiceAndIndex = 3;
        il.Load(array.Items.Length);
        il.Emit(OpCodes.Newarr, array.ItemType);
        _waiting += ArrayTwiceAndIndex;
        for (int index = 0; index < array.Items.Length; index++)
        {
            il.Emit(OpCodes.Dup);
            il.Load(index);
            Emit(array.Items[index]);
            il.Emit(OpCodes.Stelem, array.ItemType);
        }

        _waiting -= ArrayTwiceAndIndex;
    }

    // table[index]
    private void EmitLookup(Lookup lookup)
    {
        EmitOperands(lookup.Children);
        il.Emit(OpCodes.Ldelem, lookup.Table.Type.GetElementType()!);
    }

    private void EmitArithmetic(Arithmetic arithmetic)
    {
        EmitOperands(arithmetic.Children);
        il.Emit(arithmetic.Operator switch
        {
            ArithmeticOperator.Add => OpCodes.Add,
            ArithmeticOperator.Subtract => OpCodes.Sub,
            ArithmeticOperator.Multiply => OpCodes.Mul,
            ArithmeticOperator.Divide => OpCodes.Div,
            ArithmeticOperator.BitwiseAnd => OpCodes.And,
            ArithmeticOperator.BitwiseOr => OpCodes.Or,
            _ => OpCodes.Xor,
        });
    }
}
