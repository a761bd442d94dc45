using Wearable.Coaching.Storage;

namespace Wearable.Benchmarks.Fuzzing.Seeds;

/// <summary>A database that can fill up.</summary>
internal sealed class MemoryStore : IStore
{
    public Dictionary<StoreKey, byte[]> Entries { get; } = [];

    public bool IsFull { get; set; }

    public int Reads { get; private set; }

    public Task<byte[]?> GetAsync(StoreKey key)
    {
        Reads++;
        return Task.FromResult(Entries.GetValueOrDefault(key));
    }

    public Task<string[]> NamesAsync(string shelf) =>
        Task.FromResult<string[]>([.. Entries.Keys.Where(key => key.Shelf == shelf).Select(key => key.Name)]);

    public Task PutAsync(IReadOnlyList<KeyValuePair<StoreKey, byte[]>> entries)
    {
        if (IsFull)
        {
            return Task.FromException(new StorageException("It is full."));
        }

        entries.ToList().ForEach(entry => Entries[entry.Key] = entry.Value);
        return Task.CompletedTask;
    }

    public Task DeleteAsync(string prefix)
    {
        Entries.Keys.Where(key => key.Name.StartsWith(prefix, StringComparison.Ordinal)).ToList()
            .ForEach(key => Entries.Remove(key));
        return Task.CompletedTask;
    }
}
