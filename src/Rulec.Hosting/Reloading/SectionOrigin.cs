using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Primitives;

namespace Rulec.Hosting.Reloading;

/// <summary>A section of the configuration, which is read again whenever that reloads.</summary>
/// <param name="section">The section.</param>
/// <param name="read">Finds its rules: the section may be one rule, or have one in each child.</param>
internal sealed class SectionOrigin(IConfiguration section, Func<IConfiguration, RuleText[]> read) : IRuleOrigin
{
    private readonly IConfiguration _section = section ?? throw new ArgumentNullException(nameof(section));

    public string Name => SectionText.NameOf(_section);

    public bool MayBeHalfWritten => false;

    public RuleText[] Read() => read(_section);

    public IDisposable Subscribe(Action check)
    {
        IDisposable subscription = ChangeToken.OnChange(_section.GetReloadToken, check);

        // It may have changed while the first version was compiled.
        check();
        return subscription;
    }
}
