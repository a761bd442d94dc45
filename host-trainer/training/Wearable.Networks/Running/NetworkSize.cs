namespace Wearable.Networks.Running;

/// <summary>How large a desktop network is, and how long it trains.</summary>
internal enum NetworkSize
{
    /// <summary>For a quarter of an hour on two cores.</summary>
    Default,

    /// <summary>As published, for hours on a GPU.</summary>
    Paper,
}
