using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Wearable.Coaching.Storage;

/// <summary>Stored as JSON.</summary>
internal abstract class Document
{
    public const int PresentVersion = 1;

    public int Version { get; set; } = PresentVersion;

    public static T Read<T>(byte[] json, JsonTypeInfo<T> type)
        where T : Document
    {
        try
        {
            // The version is read alone: a newer document need not have this one's shape, and must not be called damaged.
            return JsonSerializer.Deserialize(json, Documents.Default.DocumentVersion)?.Version > PresentVersion
                ? throw new StorageException("The stored data is from a newer version of the page. Reopen it while online.")
                : JsonSerializer.Deserialize(json, type) is { } document && document.IsSound() ? document
                : throw new JsonException();
        }
        catch (JsonException)
        {
            throw new StorageException("The stored data is damaged. Clear this site's data in the browser's settings.");
        }
    }

    protected static bool IsSound(Athlete? athlete) => athlete is { Name: not null, Origin: >= 0 and <= Origin.Recording };

    /// <summary>Well-formed JSON may still hold nulls, and numbers out of range.</summary>
    protected abstract bool IsSound();
}

internal sealed record DocumentVersion(int Version);

/// <summary>.NET reads 1e999 as infinity, which it then refuses to write, so nothing could be saved again.</summary>
internal sealed class FiniteNumbers : JsonConverter<double>
{
    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.GetDouble() is var number && double.IsFinite(number) ? number : throw new JsonException();

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
        writer.WriteNumberValue(value);
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, Converters = [typeof(FiniteNumbers)])]
[JsonSerializable(typeof(DocumentVersion))]
[JsonSerializable(typeof(Roster))]
[JsonSerializable(typeof(WorkoutHeader))]
internal sealed partial class Documents : JsonSerializerContext;
