using Wearable.Core.Signals;

namespace Wearable.Core.Metrics;

/// <summary>The end of the sacrum's path or a leg's: from a step's events and curves to its metrics.</summary>
internal interface ISiteMetrics
{
    /// <param name="speedMps">The model's, if any.</param>
    void Measure(Step step, StepWindow window, float speedMps);

    void SetHeight(float heightM);
}
