using Wearable.Core.Signals;

namespace Wearable.Core.Models;

/// <summary>A network in one of the <see cref="IModelForm"/>s, ready to run.</summary>
internal interface ICurveModel
{
    /// <summary>Places the step's events and fills its curves. Returns false if it has no events.</summary>
    /// <param name="features">Mirrored to be a left step's.</param>
    /// <param name="speedMps">The speed layer's, if any.</param>
    bool Estimate(SignalHistory history, StepWindow window, int[] features, float speedMps, Step step);
}
