using Antlr4.Runtime;

namespace Rulec.Tooling.Editing;

/// <summary>The innermost call whose arguments the cursor is among.</summary>
/// <param name="Forms">The ways to call what it names.</param>
/// <param name="Position">How many arguments without a name come before the cursor's.</param>
/// <param name="ArgumentName">The name of the cursor's argument, if it has one.</param>
internal sealed record OpenCall(IReadOnlyList<CallForm> Forms, int Position, string? ArgumentName)
{
    /// <summary>The names of the arguments before the cursor's.</summary>
    public IReadOnlyList<string> GivenNames { get; init; } = [];

    public static OpenCall? Around(Cursor cursor)
    {
        TokenList tokens = cursor.Typing;
        List<IToken> separators = [];
        int depth = 0;
        foreach (IToken token in cursor.Earlier)
        {
            depth -= TokenList.NestingOf(token);
            if (depth > 0)
            {
                continue;
            }

            if (cursor.Assistant.StartsStatement(token))
            {
                return null;
            }

            if (depth < 0 || cursor.Assistant.IsOperator(token))
            {
                IToken? callee = depth == 0 ? token : token.Text == "(" ? tokens.Beside(token, -1) : null;
                if (callee is not null && cursor.Assistant.FormsOf(callee, cursor) is [_, ..] forms)
                {
                    return Read(forms, callee, [.. separators, token], tokens);
                }

                // The commas so far were those of a list, or the like.
                (separators, depth) = ([], 0);
            }
            else if (token.Text == ",")
            {
                separators.Add(token);
            }
        }

        return null;
    }

    public SignatureHelp Help()
    {
        CallForm active = Forms.FirstOrDefault(form => ParameterIn(form) < form.Parameters.Count) ?? Forms[0];
        return new SignatureHelp(
            [.. Forms.Select(form => form.Signature)],
            Forms.TakeWhile(form => form != active).Count(),
            ParameterIn(active));
    }

    /// <summary>The optional parameters that may still be named.</summary>
    public IEnumerable<Completion> CompleteNames() =>
        from form in Forms
        from parameter in form.Parameters.Where((parameter, index) => parameter.NeedsName || index >= Position)
        where (parameter.IsOptional || parameter.NeedsName) && !GivenNames.Contains(parameter.Name)
        select new Completion($"{parameter.Name}=", CompletionKind.Parameter, parameter.Label);

    /// <summary>Reads the arguments, given the token before each of them, the cursor's first.</summary>
    private static OpenCall Read(IReadOnlyList<CallForm> forms, IToken callee, IToken[] separators, TokenList tokens)
    {
        string?[] names = Array.ConvertAll(
            separators, before => tokens.Beside(before, 2)?.Text == "=" ? tokens.Beside(before, 1)!.Text : null);

        // The subject of a method is its first argument.
        int subjects = tokens.Beside(callee, -1)?.Text == "." ? 1 : 0;
        return new OpenCall(forms, subjects + names.Skip(1).Count(name => name is null), names[0])
        {
            GivenNames = [.. names.Skip(1).OfType<string>()],
        };
    }

    private int ParameterIn(CallForm form)
    {
        int named = form.Parameters.TakeWhile(parameter => parameter.Name != ArgumentName).Count();
        if (named < form.Parameters.Count)
        {
            return named;
        }

        return form.Parameters
            .TakeWhile((parameter, index) =>
                parameter.NeedsName ? GivenNames.Contains(parameter.Name) : index < Position && !parameter.IsVariadic)
            .Count();
    }
}
