using Wearable.Core.Models;

namespace Wearable.Training.Forms;

/// <summary>The forms that can be trained.</summary>
internal static class FormTrainers
{
    /// <summary>The usual one first.</summary>
    public static readonly IReadOnlyList<IFormTrainer> All = [new WholeStepTrainer(), new PointwiseTrainer()];

    public static IFormTrainer Of(ModelLayout layout) => All.Single(trainer => trainer.Code == layout.Form.Code);

    public static IFormTrainer For(string? method) =>
        All.FirstOrDefault(trainer => trainer.MethodNames.Contains(method)) ?? All[0];
}
