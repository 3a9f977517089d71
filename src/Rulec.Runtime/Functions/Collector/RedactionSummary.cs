using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Collector;

/// <summary>What the <c>redaction</c> processor did to the keys of one item, for it to say in attributes.</summary>
/// <param name="prefix">The start of those attributes' names.</param>
/// <param name="namesKeys">Whether they list the keys as well as count them.</param>
internal sealed class RedactionSummary(string prefix, bool namesKeys)
{
    public List<string> Redacted { get; } = [];

    public List<string> Masked { get; } = [];

    public List<string> Allowed { get; } = [];

    public long Ignored { get; set; }

    public void AddTo(ValueMap attributes)
    {
        AddKeys(attributes, "redacted", Redacted);
        AddKeys(attributes, "masked", Masked);
        AddKeys(attributes, "allowed", Allowed);
        AddCount(attributes, "ignored", Ignored);
    }

    // An earlier processor may have left a summary, which this one adds to.
    private void AddKeys(ValueMap attributes, string kind, List<string> keys)
    {
        if (namesKeys && keys.Count > 0)
        {
            string name = $"{prefix}.{kind}.keys";
            string[] earlier = attributes[name].Reference is string { Length: > 0 } list ? list.Split(',') : [];
            attributes[name] = string.Join(',', keys.Concat(earlier).Order(Utf8Text.Order));
        }

        AddCount(attributes, kind, keys.Count);
    }

    private void AddCount(ValueMap attributes, string kind, long count)
    {
        if (count > 0)
        {
            string name = $"{prefix}.{kind}.count";
            attributes[name] = count + (attributes[name].TryGetInt(out long earlier) ? earlier : 0);
        }
    }
}
