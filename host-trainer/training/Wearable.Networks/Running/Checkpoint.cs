using System.Text.Json;
using System.Text.Json.Serialization;
using Wearable.IO;
using Wearable.Networks.Files;

namespace Wearable.Networks.Running;

/// <summary>A stage of training, as far as it got. docs/networks.md gives the format.</summary>
/// <param name="Losses">Of each iteration so far.</param>
/// <param name="Moments">The optimizer's; none once the stage is finished.</param>
internal sealed record Checkpoint(float[] Losses, IReadOnlyDictionary<string, StoredTensor> Weights, StoredTensor[] Moments)
{
    public const int FormatVersion = 1;
    public const string Extension = ".checkpoint";

    private const string LossesName = "losses", WeightPrefix = "weights.", MomentPrefix = "moments.";

    public static Checkpoint Read(string path)
    {
        try
        {
            using FileStream stream = File.OpenRead(path);
            TensorFile file = TensorFile.Read(stream);
            int version = JsonSerializer.Deserialize<Versioned>(file.Text)?.Version ?? 0;
            return version > FormatVersion
                ? throw new InputException(
                    $"{path} cannot be resumed: its format version {version} is newer than version {FormatVersion}, which this "
                    + "reads. Update wearable.")
                : version < 1 || !file.Tensors.TryGetValue(LossesName, out StoredTensor? losses)
                ? throw new JsonException()
                : new Checkpoint(losses.Values, Named(WeightPrefix), [.. Named(MomentPrefix).Values]);

            Dictionary<string, StoredTensor> Named(string prefix) => file.Tensors
                .Where(tensor => tensor.Key.StartsWith(prefix, StringComparison.Ordinal))
                .OrderBy(tensor => tensor.Key, StringComparer.Ordinal)
                .ToDictionary(tensor => tensor.Key[prefix.Length..], tensor => tensor.Value);
        }
        catch (Exception refusal) when (refusal is InvalidDataException or JsonException)
        {
            string reason = refusal is JsonException ? "it is not a checkpoint" : refusal.Message;
            throw Refusal(path, reason, refusal);
        }
    }

    public static InputException Refusal(string path, string reason, Exception? cause = null) =>
        new($"{path} cannot be resumed: {reason}. Delete it to train that stage again.", cause);

    public void Write(string path)
    {
        var file = new TensorFile(
            JsonSerializer.Serialize(new Versioned(FormatVersion)),
            Weights.Select(weight => (WeightPrefix + weight.Key, weight.Value))
                .Concat(Moments.Select((moment, index) => ($"{MomentPrefix}{index:D5}", moment)))
                .Append((LossesName, new StoredTensor([Losses.Length], Losses)))
                .ToDictionary());
        using var files = new OutputFiles();
        files.Write(path, file.Write);
        files.Commit();
    }

    private sealed record Versioned([property: JsonPropertyName("checkpoint_version")] int Version);
}
