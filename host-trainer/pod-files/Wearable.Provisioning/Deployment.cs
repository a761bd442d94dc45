using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wearable.Provisioning;

/// <summary>The list that <c>nanoff --filedeployment</c> reads.</summary>
internal static class Deployment
{
    public const string FileName = "deploy.json";

    private static readonly JsonSerializerOptions Options = new() { WriteIndented = true };

    /// <param name="folder">Where the files lie.</param>
    public static string ToJson(string serialPort, string folder, IEnumerable<(string Name, byte[]? Bytes)> files) =>
        new JsonObject
        {
            ["serialport"] = serialPort,
            ["files"] = new JsonArray([.. files.Select(file => Entry(folder, file.Name, isDeleted: file.Bytes is null))]),
        }.ToJsonString(Options);

    private static JsonObject Entry(string folder, string name, bool isDeleted)
    {
        var entry = new JsonObject { ["DestinationFilePath"] = $@"I:\{name}" };
        if (!isDeleted)
        {
            // nanoff would read a relative path from where it runs.
            entry["SourceFilePath"] = Path.GetFullPath(Path.Combine(folder, name));
        }

        return entry;
    }
}
