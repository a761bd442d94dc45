using Wearable.Core.Tables;
using Wearable.Steps;

namespace Wearable.Coaching.Storage;

/// <summary>The models that fuse a sacrum and a leg. They are kept for good, since stored steps need them.</summary>
internal sealed class FusionTables(BufferedStore storage)
{
    private readonly Dictionary<StoreKey, WeightTable> _tables = [];
    private StepFusion? _fusion;

    public StepFusion Fusion => _fusion ??= new StepFusion(_tables.Values);

    public async Task LoadAsync()
    {
        foreach (string name in await storage.NamesAsync(StoreKey.Squad))
        {
            var key = new StoreKey(StoreKey.Squad, name);
            try
            {
                if (name.StartsWith(StoreKey.ModelPrefix, StringComparison.Ordinal) && await storage.GetAsync(key) is { } bytes)
                {
                    (_tables[key], _fusion) = (TableReader.Read(bytes), null);
                }
            }
            catch (TableException)
            {
                // It costs only the fusion, and the page says which pods its numbers come from.
            }
        }
    }

    /// <param name="bytes">A sound table. One without a fusion is not kept.</param>
    public void Keep(byte[] bytes)
    {
        if (TableReader.Read(bytes) is { Fusions.Length: > 0 } table)
        {
            storage.Put(StoreKey.Model(bytes), bytes);
            (_tables[StoreKey.Model(bytes)], _fusion) = (table, null);
        }
    }
}
