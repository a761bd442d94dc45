using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Wearable.Core.Sensing;
using Wearable.Link;

namespace Wearable.Coaching.Storage;

/// <summary>Where an athlete's steps come from.</summary>
internal enum Origin
{
    Worn,
    Simulated,
    Recording,
}

internal sealed class Athlete
{
    public const int LongestName = 40;

    public int Id { get; init; }

    public string Name { get; set; } = "";

    public double? MassKg { get; set; }

    public double? HeightM { get; set; }

    public Origin Origin { get; init; }
}

internal sealed class KnownPod
{
    public int Id { get; init; }

    /// <summary>The browser's name for it, which need not outlast the browser.</summary>
    public string DeviceId { get; set; } = "";

    /// <summary>As advertised.</summary>
    public string Name { get; set; } = "";

    public int? AthleteId { get; set; }

    public Site Site { get; set; }

    public bool IsVirtual { get; init; }

    /// <summary>Written together with the steps before it.</summary>
    public LogBookmark? Bookmark { get; set; }
}

/// <summary>What outlasts a workout.</summary>
internal sealed class Roster : Document
{
    public int LastId { get; set; }

    public List<Athlete> Athletes { get; set; } = [];

    public List<KnownPod> Pods { get; set; } = [];

    protected override bool IsSound() =>
        Athletes?.TrueForAll(IsSound) == true
        && Pods?.TrueForAll(pod =>
            pod is { Name: not null, DeviceId: not null, Site: >= 0 and <= Site.RightFoot }
            && pod.Bookmark is null or { Wanted: not null }) == true;
}

/// <summary>An athlete in one workout. History keeps its own copy, since athletes leave the squad.</summary>
internal sealed class Entrant
{
    public required Athlete Athlete { get; set; }

    /// <summary>When each lap ended, in rising Unix seconds.</summary>
    public List<double> LapEndsS { get; set; } = [];

    /// <summary>From 0.</summary>
    public int LapAt(double timeS)
    {
        int lap = LapEndsS.Count;
        while (lap > 0 && timeS < LapEndsS[lap - 1])
        {
            lap--;
        }

        return lap;
    }
}

internal sealed class WorkoutHeader : Document
{
    /// <summary>When it was begun, in Unix milliseconds.</summary>
    public long Id { get; init; }

    /// <summary>The first and last steps, in Unix seconds.</summary>
    public double StartS { get; set; }

    public double EndS { get; set; }

    public bool IsFinished { get; set; }

    public int Chunks { get; set; }

    public List<Entrant> Entrants { get; set; } = [];

    protected override bool IsSound() =>
        Chunks >= 0 && StepChunk.IsTime(StartS) && StepChunk.IsTime(EndS) && StepChunk.IsTime(Id / 1000.0)
        && Entrants?.TrueForAll(entrant => entrant is { LapEndsS: not null } && IsSound(entrant.Athlete)) == true;
}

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
