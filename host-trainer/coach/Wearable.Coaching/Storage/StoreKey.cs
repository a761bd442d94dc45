using Wearable.Pod.Models;

namespace Wearable.Coaching.Storage;

/// <summary>A place in the database. docs/developing.md gives the schema.</summary>
internal readonly record struct StoreKey(string Shelf, string Name)
{
    public const string Squad = "squad", Workouts = "workouts", Steps = "steps", Summaries = "summaries";
    public const string ModelPrefix = "model/";

    public static StoreKey Roster => new(Squad, "roster");

    /// <summary>By the checksum that ends the table.</summary>
    public static StoreKey Model(byte[] table) => new(Squad, $"{ModelPrefix}{ModelStore.ChecksumOf(table):X8}");

    public static StoreKey Workout(long workout) => new(Workouts, Prefix(workout));

    public static StoreKey Chunk(long workout, int chunk) => new(Steps, $"{Prefix(workout)}/{chunk:D8}");

    public static StoreKey Summary(long workout, int athlete) => new(Summaries, $"{Prefix(workout)}/{athlete}");

    /// <summary>What the names of all of a workout's entries begin with.</summary>
    public static string Prefix(long workout) => $"{workout:D14}";
}
