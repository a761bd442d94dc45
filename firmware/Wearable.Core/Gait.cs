namespace Wearable.Core;

/// <summary>The values are stored in weight tables. Each has a row in Signals/GaitProfile.cs.</summary>
internal enum Gait
{
    Run = 0,
    Walk = 1,
}
