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
            T? document = JsonSerializer.Deserialize(json, type);
            return document?.Version > PresentVersion
                ? throw new StorageException("The stored data is from a newer version of the page. Reopen it while online.")
                : document?.IsSound() == true ? document : throw new JsonException();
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

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(Roster))]
[JsonSerializable(typeof(WorkoutHeader))]
internal sealed partial class Documents : JsonSerializerContext;
