#include "widgets/welcome-page.h"

#include "base/error.h"
#include "widgets/state/source.h"

struct _CotWelcomePage {
  AdwBin parent;
  AdwPreferencesGroup *samples;
};

G_DEFINE_FINAL_TYPE(CotWelcomePage, cot_welcome_page, ADW_TYPE_BIN)

static void cot_welcome_page_class_init(CotWelcomePageClass *class) {
  gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(class), "/org/coterie/Coterie/welcome-page.ui");
  gtk_widget_class_bind_template_child(GTK_WIDGET_CLASS(class), CotWelcomePage, samples);
}

static void cot_welcome_page_init(CotWelcomePage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  for (uint32_t i = 0; i < COT_SAMPLE_COUNT; i++) {
    const CotBundledSample *sample = &cot_samples[i];
    g_autofree char *subtitle = g_markup_printf_escaped("%s\n%s", _(sample->description), _(sample->credit));
    GtkWidget *row =
        g_object_new(ADW_TYPE_ACTION_ROW, "title", _(sample->title), "subtitle", subtitle, "activatable", TRUE,
                     "action-target", g_variant_new_uint32(i), "action-name", "win.open-sample", NULL);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), gtk_image_new_from_icon_name("go-next-symbolic"));
    adw_preferences_group_add(self->samples, row);
  }
}
