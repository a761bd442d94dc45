using System.Runtime.ExceptionServices;

namespace Wearable.Recordings;

internal static class Parallelism
{
    /// <summary>Maps on all cores, with the results and the first failure that one core would have given.</summary>
    public static TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, Func<TItem, TResult> map)
    {
        var results = new TResult[items.Count];
        var failures = new ExceptionDispatchInfo?[items.Count];
        int taken = -1;
        Parallel.For(0, Math.Min(Environment.ProcessorCount, items.Count), _ =>
        {
            for (int index; (index = Interlocked.Increment(ref taken)) < items.Count;)
            {
                try
                {
                    results[index] = map(items[index]);
                }
                catch (Exception failure)
                {
                    failures[index] = ExceptionDispatchInfo.Capture(failure);
                    Interlocked.Add(ref taken, items.Count);
                }
            }
        });
        Array.Find(failures, failure => failure is not null)?.Throw();
        return results;
    }
}
