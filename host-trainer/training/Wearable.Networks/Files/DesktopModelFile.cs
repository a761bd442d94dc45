using System.Text.Json;
using Wearable.Core;
using Wearable.IO;
using Wearable.ModelFiles;
using Wearable.Networks.Sequences;
using Wearable.Recordings;

namespace Wearable.Networks.Files;

/// <summary>A desktop model as a file. docs/networks.md gives the format.</summary>
internal static class DesktopModelFile
{
    public const int FormatVersion = 1;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static bool IsOne(string path)
    {
        // A pipe cannot be read twice, and has no length.
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
        {
            return false;
        }

        using var reader = new BinaryReader(File.OpenRead(path));
        return ModelFile.IsForDesktop(reader.ReadBytes(16));
    }

    public static TensorFile ToFile(this DesktopModel model) => new(
        JsonSerializer.Serialize(
            new Header(
                FormatVersion, model.Method.Name, Names.Of(model.Layout.Gait),
                [.. model.Layout.Signals.Select(signal => signal.Name)],
                model.Layout.CutoffHz, [.. model.Layout.Curves.Select(curve => curve.Name)],
                model.Fit.Settings, model.Description.Text),
            Json),
        model.Fit.Tensors);

    public static DesktopModel Read(string name, Stream stream)
    {
        try
        {
            TensorFile file = TensorFile.Read(stream);
            int version = JsonSerializer.Deserialize<Versioned>(file.Text, Json)?.FormatVersion ?? 0;
            if (version > FormatVersion)
            {
                throw new InputException(
                    $"{name} cannot be used: its format version {version} is newer than version {FormatVersion}, "
                    + "which this reads. Update wearable.");
            }

            Header header = JsonSerializer.Deserialize<Header>(file.Text, Json) ?? throw new JsonException();
            var model = new DesktopModel(
                name,
                Named(DesktopTrainer.Methods, method => method.Name, header.Method),
                new DesktopLayout(
                    Named(Enum.GetValues<Gait>(), gait => Names.Of(gait), header.Gait),
                    Array.ConvertAll(header.Signals, signal => Named(Signal.Every, known => known.Name, signal)),
                    header.CutoffHz,
                    Array.ConvertAll(header.Curves, curve => Named(SidedQuantity.Every, known => known.Name, curve))),
                new Fit(header.Settings, file.Tensors) { Source = name },
                new ModelDescription(header.Description));
            return version > 0 && IsSound(model.Layout) ? model : throw new JsonException();
        }
        catch (Exception refusal) when (refusal is InvalidDataException or JsonException)
        {
            string reason = refusal is JsonException ? "its description is not a model's" : refusal.Message;
            throw new InputException($"{name} cannot be used: {reason}. Copy it again, or train it again.", refusal);
        }

        T Named<T>(IEnumerable<T> known, Func<T, string> nameOf, string? wanted) =>
            known.Where(item => nameOf(item) == wanted).ToList() is [T found]
                ? found
                : throw new InputException(
                    $"{name} cannot be used: this version does not know '{UserText.Plain(wanted ?? "")}'. Update wearable.");
    }

    private static bool IsSound(DesktopLayout layout) =>
        layout is { Signals: [_, ..], CutoffHz: null or >= 1 }
        && layout.Signals.Distinct().Count() == layout.Signals.Length && layout.Curves.Distinct().Count() == layout.Curves.Length
        && layout.Curves.Any(curve => curve.Quantity == Quantity.ForceZ);

    private sealed record Versioned(int FormatVersion);

    private sealed record Header(
        int FormatVersion, string Method, string Gait, string[] Signals, double? CutoffHz, string[] Curves,
        IReadOnlyDictionary<string, double> Settings, string Description);
}
