namespace Wearable.Coaching.Storage;

/// <summary>The stored workouts.</summary>
internal sealed class History(BufferedStore storage, FusionTables tables)
{
    /// <summary>Newest first.</summary>
    public async Task<List<WorkoutHeader>> ListAsync(int most = int.MaxValue)
    {
        List<WorkoutHeader> headers = [];
        foreach (string name in (await storage.NamesAsync(StoreKey.Workouts)).OrderDescending(StringComparer.Ordinal).Take(most))
        {
            headers.AddRange(await ReadAsync(new StoreKey(StoreKey.Workouts, name)) is { } header ? [header] : []);
        }

        return headers;
    }

    /// <summary>Null if there is none.</summary>
    public async Task<Workout?> OpenAsync(long workout) =>
        await ReadAsync(StoreKey.Workout(workout)) is { } header ? await Workout.OpenAsync(storage, tables, header) : null;

    public Task DeleteAsync(long workout) => storage.DeleteAsync(StoreKey.Prefix(workout));

    private async Task<WorkoutHeader?> ReadAsync(StoreKey key) =>
        await storage.GetAsync(key) is { } json ? Document.Read(json, Documents.Default.WorkoutHeader) : null;
}
