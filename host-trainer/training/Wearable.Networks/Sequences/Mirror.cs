using Wearable.Core;
using Wearable.Core.Signals;

namespace Wearable.Networks.Sequences;

/// <summary>Left for right: which row each row becomes, and with which sign.</summary>
internal sealed record Mirror(int[] Sources, int[] Signs)
{
    /// <summary>Null if some signal's other side is missing.</summary>
    public static Mirror? Of(IReadOnlyList<Signal> signals) => Of(
        signals,
        signal => signal with
        {
            Site = Sites.SideOf(signal.Site) switch
            {
                Side.Left => signal.Site + 1,
                Side.Right => signal.Site - 1,
                _ => signal.Site,
            },
        },
        signal => signal.IsLateral);

    public static Mirror? Of(IReadOnlyList<SidedQuantity> curves) => Of(
        curves,
        curve => curve with { Side = curve.Side switch { Side.Left => Side.Right, Side.Right => Side.Left, _ => Side.Unknown } },
        curve => curve.Quantity == Quantity.ForceY);

    public float[][] Apply(float[][] rows) =>
        [.. Sources.Zip(Signs, (source, sign) => sign > 0 ? rows[source] : Array.ConvertAll(rows[source], value => -value))];

    private static Mirror? Of<T>(IReadOnlyList<T> items, Func<T, T> opposite, Func<T, bool> isLateral)
    {
        int[] sources = [.. items.Select(item => items.ToList().IndexOf(opposite(item)))];
        return sources.Contains(-1) ? null : new Mirror(sources, [.. items.Select(item => isLateral(item) ? -1 : 1)]);
    }
}
