namespace Wearable.Networks.Sequences;

/// <summary>The seven sets of inputs that Song et al. compare (arXiv 2311.02287, table I), and one of ours.</summary>
internal enum SignalSet
{
    /// <summary>Ours: every axis of every given sensor, unfiltered.</summary>
    Axes,
    All,
    Acc,
    Ang,
    Sacrum,
    Shanks,
    SacAcc3d,
    SacAcc,
}
