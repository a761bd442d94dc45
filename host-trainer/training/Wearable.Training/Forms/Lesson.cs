using Wearable.Core.Models;
using Wearable.Training.Examples;

namespace Wearable.Training.Forms;

/// <summary>What one variant's network learns from.</summary>
internal sealed record Lesson(ModelLayout Layout, List<Example> Examples, Folds Folds, PodTrainingOptions Options);
