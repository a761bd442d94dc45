using Wearable.Core.Tables;
using Wearable.Link;

namespace Wearable.Coaching.Storage;

/// <summary>The models that join a sacrum and a leg. They are kept for good, since stored steps need them.</summary>
internal sealed class JoinTables(Vault vault)
{
    private readonly Dictionary<StoreKey, WeightTable> _tables = [];
    private StepJoiner? _joiner;

    public StepJoiner Joiner => _joiner ??= new StepJoiner(_tables.Values);

    public async Task LoadAsync()
    {
        foreach (string name in await vault.NamesAsync(StoreKey.Squad))
        {
            var key = new StoreKey(StoreKey.Squad, name);
            try
            {
                if (name.StartsWith(StoreKey.ModelPrefix, StringComparison.Ordinal) && await vault.GetAsync(key) is { } bytes)
                {
                    (_tables[key], _joiner) = (TableReader.Read(bytes), null);
                }
            }
            catch (TableException)
            {
                // It costs only the join, and the page says which pods its numbers come from.
            }
        }
    }

    /// <param name="bytes">A sound table. One without a join is not kept.</param>
    public void Keep(byte[] bytes)
    {
        if (TableReader.Read(bytes) is { Fusions.Length: > 0 } table)
        {
            vault.Put(StoreKey.Model(bytes), bytes);
            (_tables[StoreKey.Model(bytes)], _joiner) = (table, null);
        }
    }
}
