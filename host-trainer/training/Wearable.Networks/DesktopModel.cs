using Wearable.ModelFiles;
using Wearable.Networks.Files;
using Wearable.Networks.Pinn;
using Wearable.Networks.Sequences;
using Wearable.Training.Runtime;
using static TorchSharp.torch;

namespace Wearable.Networks;

/// <summary>A desktop model's outputs at every sample.</summary>
/// <param name="SpeedMps">Null unless the model follows the whole body.</param>
internal sealed record Estimates(Dictionary<SidedQuantity, float[]> Curves, float[]? SpeedMps);

/// <summary>A trained model that runs only on the desktop, on a whole recording at once.</summary>
internal sealed record DesktopModel(
    string Name, IDesktopMethod Method, DesktopLayout Layout, Fit Fit, ModelDescription Description)
{
    public Estimates Estimate(Sequence sequence)
    {
        using var scope = TorchRuntime.Enter();
        using var untracked = no_grad();
        float[][] rows = Method.Estimate(Layout, Fit, sequence);
        return new Estimates(Layout.Curves.Zip(rows).ToDictionary(), Method is IBodyMethod ? rows[^1] : null);
    }
}
