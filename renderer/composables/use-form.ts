import { computed, type ComputedRef, inject, type InjectionKey, onScopeDispose } from 'vue';
import { provide, type Ref, shallowReactive } from 'vue';

type FieldError = Readonly<Ref<string | undefined>>;

const FORMS: InjectionKey<Set<FieldError>[]> = Symbol('forms');

/** Whether every field in or below the calling component is free of errors. */
export function useFormValidity(): ComputedRef<boolean> {
  const errors = shallowReactive(new Set<FieldError>());
  provide(FORMS, [...inject(FORMS, []), errors]);
  return computed(() => errors.values().every((error) => error.value === undefined));
}

/** Tells the forms around a field about its error. */
export function useFieldError(error: FieldError): void {
  for (const errors of inject(FORMS, [])) {
    errors.add(error);
    onScopeDispose(() => errors.delete(error));
  }
}
