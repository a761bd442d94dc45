namespace Wearable.DataSets;

internal static class ListsInOrder
{
    /// <summary>Those of a list in order of time that lie close to a time, found without reading the rest.</summary>
    public static IEnumerable<T> Near<T>(this IReadOnlyList<T> inOrder, Func<T, double> timeOf, double time, double within)
    {
        int first = 0;
        for (int end = inOrder.Count; first < end;)
        {
            int middle = (first + end) / 2;
            (first, end) = time - timeOf(inOrder[middle]) > within ? (middle + 1, end) : (first, middle);
        }

        for (int index = first; index < inOrder.Count && timeOf(inOrder[index]) - time <= within; index++)
        {
            yield return inOrder[index];
        }
    }
}
