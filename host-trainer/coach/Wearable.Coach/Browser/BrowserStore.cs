using System.Runtime.InteropServices.JavaScript;
using Wearable.Coaching.Storage;

namespace Wearable.Coach.Browser;

/// <summary>IndexedDB, by way of storage.js.</summary>
internal sealed partial class BrowserStore : IStore
{
    public const string Module = "storage";

    public async Task<byte[]?> GetAsync(StoreKey key)
    {
        using JSObject entry = await Explained(Get(key.Shelf, key.Name));
        return entry.GetPropertyAsByteArray("bytes");
    }

    public async Task<string[]> NamesAsync(string shelf) =>
        (await Explained(Names(shelf))).Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public Task PutAsync(IReadOnlyList<KeyValuePair<StoreKey, byte[]>> entries)
    {
        using var bytes = new MemoryStream();
        foreach (var entry in entries)
        {
            bytes.Write(entry.Value);
        }

        return Explained(Put(
            [.. entries.SelectMany(entry => new[] { entry.Key.Shelf, entry.Key.Name })],
            [.. entries.Select(entry => entry.Value.Length)],
            bytes.ToArray()));
    }

    public Task DeleteAsync(string prefix) => Explained(Remove(prefix));

    [JSImport("claim", Module)]
    public static partial Task ClaimAsync(string database, bool afresh);

    [JSImport("persist", Module)]
    public static partial void Persist();

    private static async Task<T> Explained<T>(Task<T> work)
    {
        try
        {
            return await work;
        }
        catch (JSException failure)
        {
            throw new StorageException(
                failure.Message.Contains("QuotaExceededError", StringComparison.Ordinal)
                    ? "The phone's storage is full. Free some space, or delete old workouts."
                : failure.Message.Contains("VersionError", StringComparison.Ordinal)
                    ? "The stored data is from a newer version of the page. Reopen it while online."
                : "The browser refuses to store data. Allow this site's data, or leave private browsing, and reload.");
        }
    }

    [JSImport("get", Module)]
    private static partial Task<JSObject> Get(string shelf, string name);

    [JSImport("names", Module)]
    private static partial Task<string> Names(string shelf);

    [JSImport("put", Module)]
    private static partial Task<JSObject?> Put(string[] keys, int[] lengths, byte[] bytes);

    [JSImport("remove", Module)]
    private static partial Task<JSObject?> Remove(string prefix);
}
