namespace Wearable.Coaching.Storage;

/// <summary>
/// Writes behind the page's back, all that is waiting in one transaction. What the browser refuses stays here, where it can
/// still be read and exported, and is offered again.
/// </summary>
internal sealed class BufferedStore(IStore store)
{
    private readonly Dictionary<StoreKey, byte[]> _waiting = [];
    private bool _isSealed;

    /// <summary>Null while storage works.</summary>
    public string? Problem { get; private set; }

    public void Put(StoreKey key, byte[] bytes) => _waiting[key] = bytes;

    /// <summary>Stops all writing, for when what is stored could not be read and so must not be replaced.</summary>
    public void Seal(string problem) => (_isSealed, Problem) = (true, problem);

    public async Task<byte[]?> GetAsync(StoreKey key) =>
        _waiting.TryGetValue(key, out byte[]? bytes) ? bytes : _isSealed ? null : await store.GetAsync(key);

    public async Task<string[]> NamesAsync(string shelf)
    {
        string[] waiting = [.. _waiting.Keys.Where(key => key.Shelf == shelf).Select(key => key.Name)];
        return [.. waiting.Union(_isSealed ? [] : await store.NamesAsync(shelf))];
    }

    /// <summary>Returns whether all that was put before the call is now stored.</summary>
    public async Task<bool> FlushAsync()
    {
        if (_isSealed || _waiting.Count == 0)
        {
            return !_isSealed;
        }

        KeyValuePair<StoreKey, byte[]>[] entries = [.. _waiting];
        try
        {
            await store.PutAsync(entries);
        }
        catch (StorageException failure)
        {
            Problem = failure.Message;
            return false;
        }

        // An entry that was put again meanwhile has yet to be written.
        foreach ((StoreKey key, byte[] bytes) in entries)
        {
            if (_waiting.GetValueOrDefault(key) == bytes)
            {
                _waiting.Remove(key);
            }
        }

        Problem = null;
        return true;
    }

    public Task DeleteAsync(string prefix)
    {
        _waiting.Keys.Where(key => key.Name.StartsWith(prefix, StringComparison.Ordinal)).ToList()
            .ForEach(key => _waiting.Remove(key));
        return _isSealed ? Task.CompletedTask : store.DeleteAsync(prefix);
    }
}
