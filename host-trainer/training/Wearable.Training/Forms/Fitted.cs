using Wearable.Training.Quantization;

namespace Wearable.Training.Forms;

/// <param name="ErrorsBw">Of each example's vertical force, as a new step like it would have.</param>
/// <param name="Attempts">The chosen setting, then each other method's best.</param>
internal sealed record Fitted(FloatNetwork Network, int StepsPerRow, float[] ErrorsBw, List<Attempt> Attempts);
