namespace Wearable.Core;

/// <summary>The values are stored in weight tables.</summary>
internal enum Gait
{
    Run = 0,
    Walk = 1,
}
