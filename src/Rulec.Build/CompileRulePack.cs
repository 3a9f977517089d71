using System.Runtime.InteropServices;
using System.Text;
using System.Xml.Linq;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace Rulec.Build;

/// <summary>Compiles rules to an assembly, in another process, and writes the class that leads to them.</summary>
public sealed class CompileRulePack : ToolTask
{
    private const string BadItemCode = "RC0003";

    private static readonly string[] OptionNames =
    [
        "Dialect", "Context", "ErrorMode", "OttlVersion", "TimeZone", "Year", "Functions", "Type", "Pipeline",
        "Environment", "Limits", "Packages",
    ];

    /// <summary>The <c>RulePack</c> items.</summary>
    [Required]
    public ITaskItem[] Rules { get; set; } = [];

    /// <summary>The assemblies in which to look for users' functions.</summary>
    public ITaskItem[] References { get; set; } = [];

    /// <summary>The namespace of the class.</summary>
    public string RootNamespace { get; set; } = "";

    /// <summary>The name of the class.</summary>
    [Required]
    public string ClassName { get; set; } = "";

    /// <summary>Whether a warning about a rule fails the build.</summary>
    public bool TreatWarningsAsErrors { get; set; }

    /// <summary>The codes that <see cref="TreatWarningsAsErrors"/> leaves alone.</summary>
    public string WarningsNotAsErrors { get; set; } = "";

    /// <summary>The name of the project's own assembly.</summary>
    [Required]
    public string AssemblyName { get; set; } = "";

    /// <summary>Where to write the pack. Without it, only a class for editors is written.</summary>
    public string OutputAssembly { get; set; } = "";

    /// <summary>Where to write the class.</summary>
    [Required]
    public string OutputClass { get; set; } = "";

    /// <summary>The path of Rulec.Build.Compiler.dll.</summary>
    [Required]
    public string Compiler { get; set; } = "";

    /// <summary>The folder of the <c>dotnet</c> that belongs to the SDK in use.</summary>
    [Required]
    public string DotNetRoot { get; set; } = "";

    /// <inheritdoc/>
    protected override string ToolName => RuntimeInformation.IsOSPlatform(OSPlatform.Windows) ? "dotnet.exe" : "dotnet";

    /// <inheritdoc/>
    protected override Encoding StandardOutputEncoding => Encoding.UTF8;

    private string RequestPath => Path.Combine(Path.GetDirectoryName(OutputClass), "request.xml");

    /// <inheritdoc/>
    public override bool Execute()
    {
        if (!Identifiers.IsValid(ClassName))
        {
            LogError(file: null, $"RulePackClassName is '{ClassName}', and must be the plain name of a class");
            return false;
        }

        List<RuleMember> members = NameMembers();
        string? packType = OutputAssembly.Length == 0 ? null : $"Rulec.Packs.{Identifiers.FromWords(AssemblyName)}";
        if (packType is not null)
        {
            WriteRequest(members, packType);
            if (Log.HasLoggedErrors || !base.Execute())
            {
                return false;
            }
        }

        File.WriteAllText(OutputClass, RulesClass.Write(RootNamespace, ClassName, members, packType));
        return !Log.HasLoggedErrors;
    }

    /// <inheritdoc/>
    protected override string GenerateFullPathToTool() => Path.Combine(DotNetRoot, ToolName);

    /// <inheritdoc/>
    protected override string GenerateCommandLineCommands()
    {
        var line = new CommandLineBuilder();
        line.AppendFileNameIfNotNull(Compiler);
        line.AppendFileNameIfNotNull(RequestPath);
        return line.ToString();
    }

    private static XElement Describe(RuleItem item, string name)
    {
        IEnumerable<XAttribute> options =
            from option in OptionNames
            let value = item.Metadata(option)
            where value is not null
            select new XAttribute(option, value);
        return new XElement("Rule", new XAttribute("Path", item.Path), new XAttribute("Name", name), options);
    }

    /// <summary>A member for each item or set, in an order that does not depend on the file system.</summary>
    private List<RuleMember> NameMembers()
    {
        List<RuleMember> members = [];
        IEnumerable<RuleMember> all = Rules
            .Select(item => new RuleItem(item))
            .Where(item => !item.IsHidden)
            .OrderBy(item => item.Path, StringComparer.Ordinal)
            .GroupBy(item => item.Set ?? (object)item)
            .Select(items => new RuleMember([.. items]));
        foreach (RuleMember member in all)
        {
            string? problem = member.FindNameProblem(ClassName, members);
            if (problem is null)
            {
                members.Add(member);
            }
            else if (OutputAssembly.Length > 0)
            {
                LogError(member.Path, problem);
            }
        }

        return members;
    }

    private void LogError(string? file, string problem) =>
        Log.LogError(null, BadItemCode, null, file, 0, 0, 0, 0, "{0}", problem);

    private void WriteRequest(List<RuleMember> members, string packType)
    {
        var request = new XElement(
            "Pack",
            new XAttribute("Output", OutputAssembly),
            new XAttribute("Type", packType),
            new XAttribute("TreatWarningsAsErrors", TreatWarningsAsErrors),
            new XAttribute("WarningsNotAsErrors", WarningsNotAsErrors));
        foreach (RuleMember member in members)
        {
            IEnumerable<XElement> rules = member.Items.Select(item => Describe(item, item.NameInSet));
            request.Add(member.IsSet
                ? new XElement("Set", new XAttribute("Name", member.Name), rules)
                : Describe(member.Items[0], member.Name));
        }

        request.Add(
            References.Select(item => item.GetMetadata("FullPath"))
                .Distinct()
                .Select(path => new XElement("Reference", path)));
        request.Save(RequestPath);
    }
}
