namespace Wearable.Coaching.Storage;

/// <summary>Why storage failed, in words for the coach.</summary>
internal sealed class StorageException(string message) : Exception(message);

/// <summary>The browser's database. Each call is one transaction, and fails with <see cref="StorageException"/>.</summary>
internal interface IStore
{
    Task<byte[]?> GetAsync(StoreKey key);

    Task<string[]> NamesAsync(string shelf);

    Task PutAsync(IReadOnlyList<KeyValuePair<StoreKey, byte[]>> entries);

    /// <summary>On every shelf.</summary>
    Task DeleteAsync(string prefix);
}
