using System.Text.RegularExpressions;
using Mono.Cecil;
using Wearable.Core;

namespace Wearable.Tests.Core;

/// <summary>
/// Core's folders follow the data, and each refers only to those before it. At the root, the words that all share come first,
/// and the estimator, which chains the folders, comes last.
/// </summary>
public partial class FolderOrderTests
{
    private const string Root = "Wearable.Core", Words = "", Top = nameof(Estimator);

    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        [Words] = [],
        ["Signals"] = [Words],
        ["Sacrum"] = [Words, "Signals"],
        ["Leg"] = [Words, "Signals"],
        ["Models"] = [Words, "Signals"],
        ["Models.Pointwise"] = [Words, "Signals", "Models"],
        ["Metrics"] = [Words, "Signals", "Leg"],
        ["Tables"] = [Words, "Signals", "Models", "Models.Pointwise"],
        [Top] = [Words, "Signals", "Sacrum", "Leg", "Models", "Metrics"],
    };

    [Fact]
    public void TheAllowedReferencesHaveNoCycle()
    {
        List<string> order = [.. MayUse.Keys];
        Assert.All(MayUse, folder =>
            Assert.All(folder.Value, used => Assert.InRange(order.IndexOf(used), 0, order.IndexOf(folder.Key) - 1)));
    }

    [Fact]
    public void CompiledCodeRefersOnlyToEarlierFolders()
    {
        using var module = ModuleDefinition.ReadModule(typeof(Step).Assembly.Location);
        var references = (
            from type in module.GetTypes()
            from used in Used(type).Select(each => each.GetElementType())
            where FolderOf(type) is not null && FolderOf(used) is not null
            select (From: FolderOf(type), To: FolderOf(used), Text: $"{type.FullName} uses {used.FullName}")).ToList();
        Assert.Contains(references, reference => reference is (Top, "Leg", _));
        Assert.Empty(references.Where(each => !Allows(each.From, each.To)).Select(each => each.Text).Distinct());
    }

    // A constant leaves no trace in the compiled code, but its folder must still be named in the source.
    [Fact]
    public void SourcesAreInTheirFoldersNamespaceAndNameOnlyEarlierFolders()
    {
        string core = Path.Combine(Repository.Root, "firmware", Root);
        string[] files = [.. Directory.EnumerateFiles(core, "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(core, path))
            .Where(path => path.Split(Path.DirectorySeparatorChar)[0] is not ("bin" or "obj"))];
        Assert.Contains($"{Top}.cs", files);
        Assert.All(files, file =>
        {
            string text = File.ReadAllText(Path.Combine(core, file));
            string folder = Path.GetDirectoryName(file).Replace(Path.DirectorySeparatorChar, '.');
            Assert.Contains($"namespace {Root}.{folder}".TrimEnd('.') + ";", text);
            Assert.All(
                Using().Matches(text),
                used => Assert.True(Allows(file == $"{Top}.cs" ? Top : folder, used.Groups[1].Value), $"{file}: {used}"));
        });
    }

    private static bool Allows(string from, string to) => from == to || MayUse[from].Contains(to);

    // Null for a type that is not ours.
    private static string FolderOf(TypeReference type) =>
        type.DeclaringType is { } outer ? FolderOf(outer)
        : type.FullName == $"{Root}.{Top}" ? Top
        : type.Namespace.StartsWith(Root, StringComparison.Ordinal) ? type.Namespace[Root.Length..].TrimStart('.')
        : null;

    private static IEnumerable<TypeReference> Used(TypeDefinition type) =>
        type.Interfaces.Select(each => each.InterfaceType).Append(type.BaseType)
            .Concat(type.Fields.Select(field => field.FieldType))
            .Concat(type.Methods.SelectMany(Used))
            .OfType<TypeReference>();

    private static IEnumerable<TypeReference> Used(MethodDefinition method) =>
    [
        method.ReturnType,
        .. method.Parameters.Select(parameter => parameter.ParameterType),
        .. method.Body?.Variables.Select(variable => variable.VariableType) ?? [],
        .. method.Body?.Instructions.Select(each =>
            each.Operand as TypeReference ?? (each.Operand as MemberReference)?.DeclaringType) ?? [],
    ];

    [GeneratedRegex(@"^using Wearable\.Core\.([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Using();
}
